package term

const MaxLine = maxLine

func (c Clipboard) CopyVia(writeToSystem func(string) error, what, content string) (string, error) {
	return c.copyVia(writeToSystem, what, content)
}
