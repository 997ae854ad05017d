package script

// A budget is how many bytes may be read again, as a variable's value is or an
// altered integration. It keeps the work in proportion to the script.
type budget int

func budgetFor(src string) budget { return budget(1<<20 + 4*len(src)) }

// spend reports whether there was enough. Once there was not, there is none left.
func (b *budget) spend(bytes int) bool {
	*b = max(*b-budget(bytes), 0)
	return *b > 0
}
