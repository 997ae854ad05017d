package sqlgen

import (
	"strconv"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
)

var pending = Token{Kind: Pending, Text: "…"}

// Literal writes s as a string. Backslash is an escape character in Snowflake,
// so doubling the quotes alone would let text end the string.
// https://docs.snowflake.com/en/sql-reference/data-types-text
func Literal(s string) string {
	s = strings.ReplaceAll(s, `\`, `\\`)
	s = strings.ReplaceAll(s, `'`, `''`)
	return "'" + text.Safe(s) + "'"
}

// Ident writes a name, in double quotes only when it needs them. The page on
// integrations wants a letter first, so a leading underscore counts as a need.
func Ident(id model.Ident) string {
	if id.Ordinary() && id[0] != '_' && !isReserved(id) {
		return string(id)
	}
	return id.Quoted()
}

// Value writes v as it stands after p's equals sign.
func Value(p model.Property, v model.Value) string {
	return Line{Tokens: valueTokens(p, v)}.String()
}

func valueTokens(p model.Property, v model.Value) []Token {
	one := func(kind Kind, text string) []Token { return []Token{{Kind: kind, Text: text}} }
	switch v := v.(type) {
	case model.Bool:
		return one(Constant, strings.ToUpper(v.String()))
	case model.Seconds:
		return one(Constant, strconv.FormatInt(int64(v), 10))
	case model.Choice:
		if p == model.ClientType { // the one choice that the syntax diagram quotes
			return one(String, Literal(string(v)))
		}
		return one(Constant, string(v))
	case model.Text, model.URI, model.Key:
		return one(String, Literal(v.String()))
	case model.Ident:
		if p == model.Name {
			return one(Identifier, Ident(v))
		}
		// Snowflake resolves the string's content as an identifier.
		return one(String, Literal(Ident(v)))
	case model.URIs:
		return list(v, func(uri model.URI) Token { return Token{Kind: String, Text: Literal(string(uri))} })
	case model.Idents:
		return list(v, role)
	}
	return []Token{pending}
}

func role(id model.Ident) Token {
	if id.Ordinary() {
		return Token{Kind: String, Text: Literal(string(id))}
	}
	return Token{Kind: Identifier, Text: id.Quoted()}
}

func list[E model.Value](items []E, token func(E) Token) []Token {
	tokens := []Token{punctuation("(")}
	for i, item := range items {
		if i > 0 {
			tokens = append(tokens, punctuation(", "))
		}
		tokens = append(tokens, token(item))
	}
	return append(tokens, punctuation(")"))
}

func isReserved(id model.Ident) bool { return strings.Contains(reserved, " "+string(id)+" ") }

// reserved holds the words that are barred anywhere or in some position, and
// the two that would read as part of the statement's head.
// https://docs.snowflake.com/en/sql-reference/reserved-keywords
const reserved = " ACCOUNT ALL ALTER AND ANY AS BETWEEN BY CASE CAST CHECK COLUMN CONNECT CONNECTION CONSTRAINT" +
	" CREATE CROSS CURRENT CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER DATABASE DELETE DISTINCT DROP" +
	" ELSE EXISTS FALSE FOLLOWING FOR FROM FULL GRANT GROUP GSCLUSTER HAVING ILIKE IN INCREMENT INNER INSERT" +
	" INTERSECT INTO IS ISSUE JOIN LATERAL LEFT LIKE LOCALTIME LOCALTIMESTAMP MINUS NATURAL NOT NULL OF ON OR ORDER" +
	" ORGANIZATION QUALIFY REGEXP REVOKE RIGHT RLIKE ROW ROWS SAMPLE SCHEMA SELECT SET SOME START TABLE TABLESAMPLE" +
	" THEN TO TRIGGER TRUE TRY_CAST UNION UNIQUE UPDATE USING VALUES VIEW WHEN WHENEVER WHERE WINDOW WITH" +
	" IF IDENTIFIER "
