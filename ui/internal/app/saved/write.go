package saved

import (
	"errors"
	"io"

	"chiaro/ui/internal/app/finding"
)

// Write streams doc as JSON. With OnlyPins, the pins' patterns stand in place
// of the finding's own.
func Write(w io.Writer, doc finding.Document) error {
	if doc.Miner == nil && len(doc.Pins) > 0 {
		doc.Finding = doc.Pins[0].Finding
		doc.OnlyPins = true
	}
	if doc.Miner == nil {
		return errors.New("there is nothing to export yet; run a miner or pin a pattern first")
	}
	return encode(w, documentCodec, &document{Document: doc, directory: directoryHint(&doc)})
}
