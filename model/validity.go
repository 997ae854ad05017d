package model

import "fmt"

const longestRefresh = 90 * day

// A span is a range of lifetimes, with both its ends.
type span struct{ low, high Seconds }

func (s span) holds(v Seconds) bool { return v >= s.low && v <= s.high }

// refreshRanges returns what any of Snowflake's pages allows this client, and what all of them allow.
func (r *review) refreshRanges() (published, agreed span) {
	switch r.Client() {
	case TableauDesktop:
		return span{low: minute, high: longestRefresh}, span{low: hour, high: 10 * hour}
	case TableauServer, "":
		return span{low: minute, high: longestRefresh}, span{low: hour, high: longestRefresh}
	}
	return span{low: hour, high: longestRefresh}, span{low: day, high: longestRefresh}
}

func (r *review) checkRefreshValidity() {
	const p = RefreshTokenValidity
	validity, stated := r.Stated(p).(Seconds)
	if !stated {
		return
	}
	published, agreed := r.refreshRanges()
	lacksUnit := validity <= 366 // Nobody wants so few seconds, so the user probably meant days.
	switch {
	case !published.holds(validity):
		message := fmt.Sprintf("%s is outside Snowflake's range of %s to %s (%d to %d seconds).",
			validity, published.low, published.high, published.low, published.high)
		switch {
		case validity <= 0:
			r.add(Error, p, message, "Choose a time in that range, or turn refresh tokens off.")
		case r.Is(AllowAnyValidity):
			r.add(Warning, p, message, "The statement works only if Snowflake Support has changed the limit for your account.")
		case lacksUnit:
			r.add(Error, p, message, "A number with no unit means seconds. Choose a time in that range.").suggest(p, r.daysMeant(validity))
		default:
			r.add(Error, p, message, "Choose a time in that range. If Snowflake Support has changed the limit for your account, override it with --"+AllowAnyValidity.Flag()+".").
				suggest(AllowAnyValidity, Bool(true))
		}
	case !agreed.holds(validity):
		r.add(Warning, p, fmt.Sprintf("Snowflake's documentation is unclear on whether this client may have %s.", validity),
			fmt.Sprintf("If Snowflake refuses it, choose between %s and %s.", agreed.low, agreed.high)).suggest(p, r.daysMeant(validity))
	}
	if !r.Is(IssueRefreshTokens) {
		r.add(Warning, p, "The refresh validity does nothing while refresh tokens are off.", "Leave it out, or turn refresh tokens on.").
			suggest(p, Cleared{})
	}
}

// daysMeant reads a number of seconds as days, or gives nil where it may as well be hours, or a minute.
func (r *review) daysMeant(number Seconds) Value {
	likeHours := number == 8 || number%12 == 0 || r.Client() == TableauDesktop && number <= 10
	if likeHours || number > longestRefresh/day {
		return nil
	}
	return number * day
}

func (r *review) checkAccessValidity() {
	const p = AccessTokenValidity
	validity := get[Seconds](r.Integration, p)
	if validity >= minute && validity <= hour {
		return
	}
	problem := r.add(Error, p, fmt.Sprintf("%s is outside Snowflake's range of 1 minute to 1 hour (60 to 3600 seconds).", validity), "Choose a time in that range.")
	switch {
	case validity > hour:
		problem.suggest(p, hour)
	case validity > 0:
		problem.Fix = "A number with no unit means seconds. " + problem.Fix
		problem.suggest(p, validity*minute)
	}
}
