package loaders_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"testing"

	"chiaro/loaders"
)

// array is a .npy file. values is a slice of numbers of a fixed size.
func array(kind, shape string, byColumn bool, values any) string {
	order, flag := binary.ByteOrder(binary.LittleEndian), "False"
	if kind[0] == '>' {
		order = binary.BigEndian
	}
	if byColumn {
		flag = "True"
	}
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", kind, flag, shape)
	content := binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header)))
	content, _ = binary.Append(append(content, header...), order, values)
	return string(content)
}

var (
	nan   = math.NaN()
	stack = array("<f8", "3, 2, 2", false, []float64{math.Inf(1), 1, 1, 0, 0, nan, nan, 0, 0, 4, 4, 0})
	pair  = array("<i4", "2, 2", false, []int32{0, 3, 3, 0})
)

func TestArrays(t *testing.T) {
	const subjects = "id,group\np,x\nq,x\nr,y\n"
	const cohorts = "x[p q]: 1-2 | y[r]: 1-2:4"
	one := func(content string) files { return files{"d": content, "p": subjects} }
	signed := loaders.Options{Directed: true, Negative: "keep"}
	checkStudies(t, map[string]studyCase{
		"a matrix": {files: one(pair), want: "d[]: 1-2:3"},
		"packed":   {files: one(gzipped(pair, 1)), want: "d[]: 1-2:3"},
		"truths":   {files: one(array("|b1", "2, 2", false, []bool{true, true, true, true})), want: "d[]: 1-2"},
		"big-endian": {
			files:   one(array(">i2", "2, 2", false, []int16{0, -2, 300, 0})),
			options: signed,
			want:    "d[]: 1>2:-2 2>1:300",
		},
		"by column": {
			files:   one(array("<f4", "2, 2", true, []float32{0, -2, 5, 0})),
			options: signed,
			want:    "d[]: 1>2:5 2>1:-2",
		},
		"halves": {
			files:   one(array("<f2", "2, 2", false, []uint16{0, 0xc100, 0x3555, 0})),
			options: signed,
			want:    "d[]: 1>2:-2.5 2>1:0.333",
		},
		"two modes": {
			files: one(array("|u1", "1, 2", false, []uint8{7, 9})), options: loaders.Options{TwoMode: true},
			want: "d[]: column:1-row:1:7 column:2-row:1:9",
		},
		"a stack": {files: one(stack), options: byGroup, want: cohorts, remarks: "d#2: It has no value for 1 tie"},
		"subjects last": {
			files:   one(array("<f8", "2, 2, 3", false, []float64{0, 0, 0, 1, 1, 4, 1, 1, 4, 0, 0, 0})),
			options: byGroup, want: cohorts,
		},
		"where": {
			files: one(stack), options: loaders.Options{Subjects: "p", Condition: "group", Where: []string{"id!=p"}},
			want: "x[q]:  | y[r]: 1-2:4",
		},
		"snapshots": {files: one(stack), cut: loaders.Cut{A: "d#1", B: "d#3"}, want: "d#1[]: 1-2 | d#3[]: 1-2:4"},
		"beside a matrix": {
			files:  files{"a": stack, "b": pair},
			inputs: "a b",
			want:   "a[a#1 a#2 a#3]: 1-2:2.5 | b[b]: 1-2:3",
		},
		"time series": {
			files: one(array("|i1", "3, 4, 2", false,
				[]int8{1, 1, 2, 2, 3, 3, 4, 4, 1, 2, 2, 3, 3, 4, 4, 5, 1, 4, 2, 3, 3, 2, 4, 1})),
			options: loaders.Options{Subjects: "p", Condition: "group", Correlate: "pearson"},
			want:    "x[p q]: 1-2 | y[r]: 1-2:-1",
		},
		"a row too many": {
			files:   files{"d": stack, "p": subjects + "s,y\n"},
			options: byGroup,
			problem: `"s" has none`,
		},
		"a row too few": {files: files{"d": stack, "p": "id,group\np,x\nq,y\n"}, options: byGroup, problem: "layer 3"},
		"cut short":     {files: one(stack[:len(stack)-1]), problem: "ends before"},
		"two arrays":    {files: one(pair + pair), problem: "numpy.stack"},
		"a false shape": {files: one(array("<f8", "30000, 30000", false, []float64{1})), problem: "ends before"},
		"objects":       {files: one(array("|O", "2, 2", false, []byte{})), problem: "Python objects"},
		"a vector":      {files: one(array("<f8", "1,", false, []float64{1})), problem: "squareform"},
		"not square":    {files: one(array("|u1", "1, 2", false, []uint8{7, 9})), problem: "--correlate"},
		"infinite": {
			files:   one(array("<f8", "2, 2", false, []float64{0, math.Inf(1), 1, 0})),
			problem: "row 1|+Inf",
		},
	})
}

func TestWorkspacesAreRefusedByName(t *testing.T) {
	checkStudies(t, map[string]studyCase{
		"MATLAB": {files: files{"d": "MATLAB 5.0 MAT-file, Platform"}, problem: "MATLAB|scipy.io.loadmat('d')"},
		"HDF5":   {files: files{"d": "MATLAB 7.3 MAT-file, Platform"}, problem: "MATLAB|h5py.File('d')"},
		"old": {
			files:   files{"m.mat": "\x00\x00\x00\x00\x02"},
			inputs:  "m.mat",
			problem: "MATLAB|numpy.save('m.npy'",
		},
		"as text": {files: files{"m.mat": "0 1 2\n1 0 0\n2 0 0\n"}, inputs: "m.mat", want: "m[]: 1-2 1-3:2"},
		"R":       {files: files{"d": gzipped("RDX3\nX\n", 1)}, problem: ".rda|Rscript|load('d')"},
		"with xz": {files: files{"d.RData": "\xfd7zXZ\x00"}, inputs: "d.RData", problem: ".rda|Rscript"},
		"quotes":  {files: files{"$(x)'.rda": "RDX2\n"}, inputs: "$(x)'.rda", problem: "load('FILE')"},
	})
}

func FuzzArray(f *testing.F) {
	f.Add(stack, uint8(0))
	f.Add(pair, uint8(1))
	f.Add(array(">f2", "4, 2", true, []uint16{1, 2, 3, 0x7c00, 5, 0x7e00, 7, 8}), uint8(2))
	f.Fuzz(func(t *testing.T, content string, choice uint8) {
		options := []loaders.Options{{Negative: "keep"}, {TwoMode: true}, {Correlate: "pearson"}, byGroup}[choice%4]
		checkLoad(t, files{"d": content, "p": "id,group\np,x\nq,x\nr,y\n"}.options(options), "d")
	})
}
