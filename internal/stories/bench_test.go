//go:build unix

package stories

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	. "snowauth/internal/testkit"
)

// BenchmarkAgainstTheFloor runs the program and testdata/floor by turns, and
// reports the ratio of their medians, which holds up on a busy machine.
func BenchmarkAgainstTheFloor(b *testing.B) {
	floor := filepath.Join(b.TempDir(), "floor")
	NoError(b, build(floor, "./testdata/floor"))
	firstFrame := func(answersQueries bool) func(*story, string) float64 {
		return func(s *story, program string) float64 {
			start := time.Now()
			defer s.start(exec.Command(program), answersQueries).see(firstQuestion).close()
			return time.Since(start).Seconds() * 1e3
		}
	}
	for _, m := range []struct {
		name, unit string
		measure    func(s *story, program string) float64
	}{
		{"first frame", "ms", firstFrame(true)},
		{"first frame, silent terminal", "ms", firstFrame(false)},
		{"sql", "ms", func(s *story, program string) float64 {
			cmd := exec.Command(program, append([]string{"sql"}, portal...)...)
			cmd.Env = s.env
			start := time.Now()
			NoError(s, cmd.Run())
			return time.Since(start).Seconds() * 1e3
		}},
		{"peak memory", "MB", peakMemory},
		{"size", "MB", func(s *story, program string) float64 {
			info, err := os.Stat(program)
			NoError(s, err)
			return float64(info.Size()) / 1e6
		}},
	} {
		b.Run(m.name, func(b *testing.B) {
			s := newSetting(b)
			var ours, floors []float64
			for b.Loop() {
				ours, floors = append(ours, m.measure(s, binary)), append(floors, m.measure(s, floor))
			}
			median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(ours), m.unit)
			b.ReportMetric(median(floors), "floor-"+m.unit)
			b.ReportMetric(median(ours)/median(floors), "ratio")
		})
	}
}

// peakMemory reads the high-water mark at the first question. The one in
// rusage will not do: a child starts with its parent's.
func peakMemory(s *story, program string) float64 {
	term := s.start(exec.Command(program), true).see(firstQuestion)
	defer term.close()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", term.cmd.Process.Pid))
	if err != nil {
		s.Skip("this needs Linux's /proc")
	}
	var kilobytes float64
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	_, err = fmt.Sscan(rest, &kilobytes)
	NoError(s, err)
	return kilobytes * 1024 / 1e6
}
