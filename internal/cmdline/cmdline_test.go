package cmdline_test

import (
	"testing"

	"snowauth/internal/cmdline"
	_ "snowauth/internal/testhome"
	"snowauth/model"
)

func TestFlagsAsAShellTakesThem(t *testing.T) {
	for _, tc := range []struct {
		property model.Property
		value    model.Value
		want     string
	}{
		{model.Enabled, model.Bool(true), "--enabled"},
		{model.Enabled, model.Bool(false), "--enabled=false"},
		{model.Comment, model.Text("true"), "--comment true"},
		{model.Comment, model.Cleared{}, "--comment="},
		{model.Comment, model.Text("-x"), "--comment=-x"},
	} {
		if got := cmdline.Flag(tc.property, tc.value); got != tc.want {
			t.Errorf("got %s, want %s", got, tc.want)
		}
	}
}
