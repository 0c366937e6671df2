package query

// MainNotes are the notes without the routine ones, for a place with little room.
func (l *Loaded) MainNotes() []string {
	notes := l.Notes()
	return notes[:len(notes)-l.Report.Routine]
}
