package xlsx

import (
	"cmp"
	"encoding/xml"
	"path"
	"strconv"
	"strings"
)

// relation leads from one part of the archive to another.
type relation struct{ id, kind, target string }

// relationsOf lists those of a part, or of the archive itself if that is "".
func (w *Workbook) relationsOf(part string) (relations []relation, err error) {
	folder, name := path.Split(part)
	err = w.each(folder+"_rels/"+name+".rels", func(_ *xml.Decoder, e xml.StartElement) error {
		target := attribute(e, "Target")
		if !path.IsAbs(target) {
			target = path.Join("/", folder, target)
		}
		relations = append(relations, relation{attribute(e, "Id"), path.Base(attribute(e, "Type")), target[1:]})
		return nil
	})
	return relations, err
}

// targetOf is the part of a kind, such as "styles", or else the one that usually is.
func targetOf(relations []relation, kind, usual string) string {
	for _, r := range relations {
		if r.kind == kind {
			return cmp.Or(r.target, usual)
		}
	}
	return usual
}

// totalsIn finds the rows of totals of the tables on a sheet.
func (w *Workbook) totalsIn(sheet string) (rows map[int]bool, err error) {
	relations, err := w.relationsOf(sheet)
	rows = map[int]bool{}
	for _, r := range relations {
		if r.kind != "table" || err != nil {
			continue
		}
		err = w.each(r.target, func(_ *xml.Decoder, e xml.StartElement) error {
			count, _ := strconv.Atoi(attribute(e, "totalsRowCount"))
			if e.Name.Local == "table" && count > 0 {
				_, corner, _ := strings.Cut(attribute(e, "ref"), ":")
				_, last := placeOf(corner)
				rows[last] = true
			}
			return nil
		})
	}
	return rows, err
}
