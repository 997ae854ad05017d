package connection_test

import (
	"testing"

	"snowauth/internal/connection"
	. "snowauth/internal/testkit"
)

func TestSnowsightAddressesLeadToTheirOwnAccount(t *testing.T) {
	for typed, want := range map[string]string{
		"app.snowflake.cn/org/one":                                  "org-one org-one.snowflakecomputing.cn",
		"app.snowflake.cn/cn-northwest-1.aws/xy1/":                  "xy1 xy1.cn-northwest-1.aws.snowflakecomputing.cn",
		"https://app-org-one.privatelink.snowflakecomputing.com/#/": "org-one org-one.privatelink.snowflakecomputing.com",
		"app-org-one.privatelink.snowflakecomputing.cn":             "org-one org-one.privatelink.snowflakecomputing.cn",
		"app-one.privatelink.snowflakecomputing.com":                "app-one app-one.privatelink.snowflakecomputing.com",
		"app-one-two.snowflakecomputing.com":                        "app-one-two app-one-two.snowflakecomputing.com",
	} {
		if got, err := connection.ParseAddress(typed); got.Account+" "+got.Host != want {
			t.Errorf("%s gives %+v, %v", typed, got, err)
		}
	}
}

func TestAddressesThatNameNoAccount(t *testing.T) {
	for _, typed := range []string{
		"https://app.eu-west-1.privatelink.snowflakecomputing.com/", "app.cn-north-1.privatelink.snowflakecomputing.cn",
		"app.snowflake.com", "app.snowflake.cn/org", "app.snowflake.com/marketplace/listing/x", "app.snowflake.com/_deeplink/worksheets",
		"signup.snowflake.com", "snowflake.com", "snowflakecomputing.com", "https://www.snowflakecomputing.com/",
	} {
		t.Run(typed, func(t *testing.T) {
			_, err := connection.ParseAddress(typed)
			Fails(t, err, "does not name an account")
		})
	}
}

func TestAnAddressNeedsAPortThatExists(t *testing.T) {
	for _, typed := range []string{"org-one.snowflakecomputing.com:65536", "https://org-one.snowflakecomputing.com:0/", "localhost:99999"} {
		t.Run(typed, func(t *testing.T) {
			_, err := connection.ParseAddress(typed)
			Fails(t, err, "from 1 to 65535")
		})
	}
}
