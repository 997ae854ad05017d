package terraform

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"snowauth/internal/report"
)

// Highlight gives code from this package as a block of source, with every character kept.
func Highlight(code string) report.Block {
	var block report.Block
	for line := range strings.Lines(code) {
		block.Source = append(block.Source, highlightLine(strings.TrimSuffix(line, "\n")))
	}
	return block
}

// highlightLine can work alone because no string or comment that we write spans lines.
func highlightLine(line string) (inked report.Line) {
	tokens, _ := hclsyntax.LexConfig([]byte(line), "", hcl.InitialPos) // what is not understood stays plain
	end := 0
	for _, token := range tokens {
		inked.Spans = append(inked.Spans,
			report.Span{Text: line[end:token.Range.Start.Byte]},
			report.Span{Ink: inkOf(token), Text: string(token.Bytes)})
		end = token.Range.End.Byte
	}
	return inked
}

func inkOf(token hclsyntax.Token) report.Ink {
	switch token.Type {
	case hclsyntax.TokenComment:
		return report.Comment
	case hclsyntax.TokenOQuote, hclsyntax.TokenQuotedLit, hclsyntax.TokenCQuote:
		return report.String
	case hclsyntax.TokenNumberLit:
		return report.Constant
	case hclsyntax.TokenIdent:
		opensBlock := token.Range.Start.Byte == 0
		if opensBlock {
			return report.Keyword
		}
		return report.Property
	}
	return report.Punctuation
}
