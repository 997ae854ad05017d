package screen

import (
	"slices"
	"strings"
)

// A Checklist has a text prompt's answer ticked rather than typed, on the full
// screen. The answer is still text: the ticked names, with commas between them.
type Checklist struct {
	// Load is called again whenever the program has changed.
	Load func() Catalog
	// Split finds the names in an answer, or in what was typed or pasted, and spells them as Load does.
	Split func(text string) []string
	// Single lets only one name be ticked.
	Single bool
}

// A Catalog is the names on offer.
type Catalog struct {
	Items []Item
	// Unlisted stands beside a name that is not among the items.
	Unlisted string
	// Remark stands under the list.
	Remark string
}

// An Item is one name of a checklist.
type Item struct {
	Name string
	// Locked, if set, is why it cannot be ticked.
	Locked string
}

// A row is an item on the screen.
type row struct {
	Item
	key      string // what a search looks in
	unlisted bool
}

func searchKey(name string) string { return strings.ToUpper(strings.Trim(name, `"' `)) }

// noRow is the cursor's place until a key has picked a row.
const noRow = -1

// A checklist is the state of a Checklist: what is ticked, and what a search leaves.
type checklist struct {
	*Checklist
	catalog Catalog
	listed  []row
	index   map[string]int // of a name in listed

	ticked   []string // in the order of ticking
	isTicked map[string]bool

	search      string
	rows        []row
	cursor, top int
	// justMoved says that the last key moved the cursor, and usedSpace that space has ticked a row. See enterTicks.
	justMoved, usedSpace bool
	// refusal is why the last name was not ticked.
	refusal string
}

func newChecklist(list *Checklist, answer string) *checklist {
	c := &checklist{Checklist: list, cursor: noRow}
	c.load()
	c.setAnswer(answer)
	return c
}

func (c *checklist) load() {
	c.catalog = c.Load()
	c.listed = make([]row, len(c.catalog.Items))
	c.index = make(map[string]int, len(c.listed))
	for i, item := range c.catalog.Items {
		c.listed[i] = row{Item: item, key: searchKey(item.Name)}
		c.index[item.Name] = i
	}
}

// reload takes in a catalog that may have changed, and keeps the cursor on its name.
func (c *checklist) reload() {
	before := c.catalog.Items
	c.load()
	if slices.Equal(before, c.catalog.Items) {
		return
	}
	current, _ := c.current()
	c.find(c.search)
	if c.isTicked[current.Name] {
		c.cursor = slices.IndexFunc(c.rows, func(r row) bool { return r.Name == current.Name })
	}
}

func (c *checklist) answer() string { return strings.Join(c.ticked, ", ") }

func (c *checklist) setAnswer(answer string) {
	c.ticked = c.Split(answer)
	c.isTicked = make(map[string]bool, len(c.ticked))
	for _, name := range c.ticked {
		c.isTicked[name] = true
	}
	c.find("")
}

func (c *checklist) rowFor(name string) row {
	if i, ok := c.index[name]; ok {
		return c.listed[i]
	}
	return row{Item: Item{Name: name}, key: searchKey(name), unlisted: true}
}

func (c *checklist) rank(r row, key string) rank {
	match := rankOf(r.key, key)
	switch {
	case key == "" && c.isTicked[r.Name]: // With no search, what is ticked comes first.
		return exactMatch
	case r.Locked != "" && (match == prefixMatch || match == innerMatch):
		return weakMatch
	}
	return match
}

// find lists what matches search, with the best match under the cursor.
func (c *checklist) find(search string) {
	var typedIn []row
	for _, name := range c.ticked {
		if _, listed := c.index[name]; !listed {
			typedIn = append(typedIn, c.rowFor(name))
		}
	}
	key := searchKey(search)
	c.rows = ranked(append(typedIn, c.listed...), func(r row) rank { return c.rank(r, key) })
	c.placeTyped(search)

	c.search = search
	c.refusal = ""
	c.top = 0
	c.cursor = noRow
	if key != "" && len(c.rows) > 0 {
		c.cursor = 0
	}
}

// placeTyped offers the search itself as a name. A new name goes last, so that Enter does not take
// part of a listed name by accident. A name that is listed already goes first.
func (c *checklist) placeTyped(search string) {
	for _, name := range c.Split(search) {
		i := slices.IndexFunc(c.rows, func(r row) bool { return r.Name == name })
		if i < 0 {
			c.rows = append(c.rows, c.rowFor(name))
		} else {
			c.rows[0], c.rows[i] = c.rows[i], c.rows[0]
		}
	}
}

func (c *checklist) current() (row, bool) {
	if c.cursor == noRow {
		return row{}, false
	}
	return c.rows[c.cursor], true
}

// move goes by some rows. One step up from the first leaves the list.
func (c *checklist) move(by int) {
	c.cursor = max(noRow, min(c.cursor+by, len(c.rows)-1))
	if c.cursor == noRow && c.search != "" && len(c.rows) > 0 {
		c.cursor = 0
	}
	c.justMoved = true
	c.refusal = ""
}

func (c *checklist) tick(r row) {
	switch {
	case c.isTicked[r.Name]:
		return
	case r.Locked != "":
		c.refusal = r.Name + " cannot be ticked: " + r.Locked + "."
		return
	case c.Single:
		c.ticked = nil
		clear(c.isTicked)
	}
	c.ticked = append(c.ticked, r.Name)
	c.isTicked[r.Name] = true
}

func (c *checklist) toggle(r row) {
	if !c.isTicked[r.Name] {
		c.tick(r)
		return
	}
	c.ticked = slices.DeleteFunc(c.ticked, func(name string) bool { return name == r.Name })
	delete(c.isTicked, r.Name)
}

// take ticks names, and shows the whole list again.
func (c *checklist) take(names ...string) {
	for _, name := range names {
		c.tick(c.rowFor(name))
	}
	refusal := c.refusal
	c.find("")
	c.refusal = refusal
}
