// Floor is the least that a program on snowauth's stack can be: one huh
// question, with the driver linked in. The benchmarks measure against it.
package main

import (
	"database/sql"
	"fmt"
	"os"

	"charm.land/huh/v2"
	_ "github.com/snowflakedb/gosnowflake/v2"
)

func main() {
	// The linker drops a driver that nothing could call. The benchmarks never set this.
	if dsn := os.Getenv("FLOOR_DSN"); dsn != "" {
		db, err := sql.Open("snowflake", dsn)
		if err == nil {
			_, err = db.Exec("SELECT 1")
		}
		fmt.Println(err)
	}
	if len(os.Args) == 1 && huh.NewInput().Title("Which application?").Run() != nil {
		os.Exit(130)
	}
}
