package sqlread

import (
	"cmp"

	"snowauth/model"
)

// A collector keeps a script's statements for Read, as a judge judges them for Check.
type collector struct {
	pick    model.Ident
	source  source
	locator *locator

	file     File
	creates  int
	picked   *Diagnostics // those inside the CREATEs named pick, if there are any
	ofAlters Diagnostics
}

func (c *collector) statement(s *statement) {
	line, _ := c.locator.locate(c.source.pageOffset(s.start))
	if s.alters {
		c.alter(s, line)
	} else {
		c.create(s, line)
	}
}

func (c *collector) create(s *statement, line int) {
	c.creates++
	if c.creates <= maxItems {
		c.file.Integrations = append(c.file.Integrations, s.integration)
		c.file.Lines = append(c.file.Lines, line)
	} else if c.creates == maxItems+1 {
		s.diagnostics.fail(s.start, 0, "The file has more than 10,000 integrations.", "Cut it down to the ones that you need.")
	}
	c.file.merge(&s.diagnostics)
	if c.pick != "" && s.integration.Name() == c.pick {
		c.picked = cmp.Or(c.picked, &Diagnostics{})
		c.picked.merge(&s.diagnostics)
	}
}

func (c *collector) alter(s *statement, line int) {
	if len(c.file.Alters) == maxItems || s.createIndex >= maxItems {
		s.diagnostics.fail(s.start, 0, "The file has more than 10,000 statements, so this ALTER is not read.", "Cut it down to the ones that you need.")
	} else {
		c.file.Alters = append(c.file.Alters, Alter{Line: line, CreateIndex: s.createIndex, Sets: s.integration})
	}
	c.ofAlters.merge(&s.diagnostics)
}

// finish gives the statements, with the diagnostics that count.
func (c *collector) finish() File {
	if c.picked != nil && c.creates <= maxItems {
		c.file.Diagnostics = *c.picked
	}
	if c.creates > 0 { // An unreadable ALTER cannot cost a CREATE any clause, so it is only a warning.
		c.ofAlters.downgradeErrors()
	}
	c.file.merge(&c.ofAlters)
	return c.file
}
