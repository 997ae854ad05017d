package script

// ValuesTable is the name in the WITH of a worksheet's last query, by which Read knows that query.
const ValuesTable = "snowauth_values"

// atWorksheetRole reports whether the statement that opens a worksheet comes next.
func (r *reader) atWorksheetRole() bool {
	return r.isWord(r.peek(0), "USE") && r.isWord(r.peek(1), "ROLE") && r.isWord(r.peek(2), "ACCOUNTADMIN") && r.ends(r.peek(3))
}

// noteSkimmed notes the statement that comes next, unless it is a worksheet's own.
// The USE ROLE at the top proves to be that only when the query follows.
func (r *reader) noteSkimmed() {
	if r.seen && r.isWord(r.peek(0), "WITH") && r.isWord(r.peek(1), ValuesTable) {
		if r.opensWithRole {
			r.others = r.others[1:]
			r.otherCount--
			r.opensWithRole = false
		}
		return
	}
	if r.otherCount == 0 && !r.seen {
		r.opensWithRole = r.atWorksheetRole()
	}
	r.noteOther(r.opening())
}
