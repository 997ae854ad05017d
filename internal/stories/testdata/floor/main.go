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
	if len(os.Args) > 1 {
		fmt.Println(sql.Drivers())
		return
	}
	if huh.NewInput().Title("Which application?").Run() != nil {
		os.Exit(130)
	}
}
