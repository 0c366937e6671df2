// Package mtx reads Matrix Market files.
package mtx

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

type parser struct {
	*network.Writer
	dense, pattern, triangle, skew bool

	rows, columns int
	entries, read int
	sized         bool
	row, column   int // of the next value of a dense matrix, from 0
}

// Read reads a sparse or dense matrix. One that is not square is bipartite.
func Read(from io.Reader, net *network.Network) error {
	p := &parser{Writer: net.Writer()}
	lines := network.NewLines(from)
	for lines.Next() {
		p.Line = lines.Number
		var err error
		switch line := lines.Bytes(); {
		case len(line) == 0:
		case line[0] == '%' && !p.sized:
			err = p.banner(strings.ToLower(lines.Text()))
		case line[0] == '%':
		case !p.sized:
			err = p.size(lines.Words())
		default:
			err = p.entry(lines.Words())
		}
		if err != nil {
			return err
		}
	}
	if err := lines.Err(); err != nil {
		return err
	}
	if !p.sized || p.read < p.entries {
		return network.Errorf(p.Line, "the file ends after %d of its %d entries; export or download it again",
			p.read, p.entries)
	}
	if err := net.Finish(); err != nil {
		return err
	}
	if p.rows == p.columns {
		net.DeclareNumbered("", p.rows)
	} else {
		net.KeepSidesApart()
	}
	return nil
}

func (p *parser) banner(line string) error {
	if !strings.HasPrefix(strings.TrimLeft(line, "% "), "matrixmarket") {
		return nil
	}
	if strings.Contains(line, "complex") {
		return network.Errorf(p.Line, "the matrix is complex, and weights are real; save its absolute values")
	}
	p.dense, p.pattern = strings.Contains(line, "array"), strings.Contains(line, "pattern")
	p.triangle, p.skew = strings.Contains(line, "symmetric"), strings.Contains(line, "skew")
	if p.triangle && !p.skew {
		p.Direction = network.BothWays
	}
	return nil
}

func (p *parser) size(fields [][]byte) (err error) {
	p.sized = true
	if len(fields) < 2 || len(fields) < 3 && !p.dense {
		return network.Errorf(p.Line,
			"the numbers of rows, columns and entries are expected; add them, or give --input-format")
	}
	var errColumns error
	p.rows, err = network.DeclaredCount(p.Line, string(fields[0]))
	p.columns, errColumns = network.DeclaredCount(p.Line, string(fields[1]))
	err = cmp.Or(err, errColumns)
	switch {
	case err != nil:
	case p.triangle && p.rows != p.columns:
		err = network.Errorf(p.Line, "a symmetric matrix must be square; correct its size")
	case !p.dense:
		p.entries, err = strconv.Atoi(string(fields[2]))
		if err != nil || p.entries < 0 || p.entries > network.MaxRows {
			err = network.Errorf(p.Line, "it declares %s entries, and the limit is %s; correct the count",
				value.Quote(string(fields[2])), words.Count(network.MaxRows))
		}
	case p.skew:
		p.entries = p.rows * (p.rows - 1) / 2
		p.row = 1
	case p.triangle:
		p.entries = p.rows * (p.rows + 1) / 2
	default:
		p.entries = p.rows * p.columns
	}
	return err
}

func (p *parser) entry(fields [][]byte) error {
	p.read++
	if p.read > p.entries {
		return network.Errorf(p.Line, "there are more than the %d entries that the file declares; correct the count",
			p.entries)
	}
	switch {
	case p.dense && len(fields) == 1:
		return p.denseEntry(fields[0])
	case p.dense || len(fields) < 2 || len(fields) > 3 || len(fields) == 2 && !p.pattern:
		return network.Errorf(p.Line,
			"the entry has %s, which the first line does not allow; correct it, or check that the file is whole",
			words.Plural(len(fields), "field"))
	}
	if err := p.AddNumbered(fields[0], fields[1], p.rows, p.columns); err != nil || len(fields) == 2 {
		return err
	}
	return p.SetWeight(fields[2])
}

// denseEntry goes down the columns, and in a triangle from the diagonal.
func (p *parser) denseEntry(weight []byte) error {
	source := strconv.Itoa(p.row + 1)
	target := strconv.Itoa(p.column + 1)
	p.row++
	if p.row == p.rows {
		p.row = 0
		p.column++
		if p.triangle {
			p.row = p.column
		}
		if p.skew {
			p.row++
		}
	}
	if value.Number(string(weight)).First() == 0 {
		return nil
	}
	if err := p.Add(p.Names.KeyOf(source), p.Names.KeyOf(target)); err != nil {
		return err
	}
	return p.SetWeight(weight)
}
