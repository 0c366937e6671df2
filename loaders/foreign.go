package loaders

import (
	"errors"
	"fmt"
	"path"
	"strings"
)

// refuseWorkspace names the files of MATLAB and R, which hold variables of any kind, with a line that converts them.
func (c *content) refuseWorkspace() error {
	if c.stream.Workbook != nil {
		return nil
	}
	const looked = 32
	peeked, _ := c.stream.Peek(looked) // reading on reports the error
	head := string(peeked)
	begins := func(magic string) bool { return strings.HasPrefix(head, magic) }
	extension := strings.ToLower(path.Ext(c.stream.Name))
	isBinary := strings.Contains(head, "\x00") // FSL writes plain tables as .mat
	var title, line string
	switch {
	case begins("MATLAB 7.3 MAT"):
		title = "a MATLAB file (.mat, version 7.3)"
		line = `python -c "import h5py, numpy; numpy.save('%[2]s.npy', h5py.File('%[1]s')['VARIABLE'][()].T)"`
	case begins("# Created by Octave"):
		title = "an Octave workspace (.mat)"
		line = `octave --eval "load('%[1]s'); csvwrite('%[2]s.csv', VARIABLE)"`
	case begins("MATLAB 5.0 MAT"), extension == ".mat" && isBinary:
		title = "a MATLAB file (.mat)"
		line = `python -c "import numpy, scipy.io; numpy.save('%[2]s.npy', scipy.io.loadmat('%[1]s')['VARIABLE'])"`
	case begins("X\n\x00\x00\x00"), extension == ".rds":
		title = "an R object (.rds)"
		line = `Rscript -e "write.csv(readRDS('%[1]s'), '%[2]s.csv')"`
	case begins("RDX2\n"), begins("RDX3\n"), extension == ".rda", extension == ".rdata":
		title = "an R workspace (.rda)"
		line = `Rscript -e "for (x in load('%[1]s')) write.csv(get(x), paste0('%[2]s_', x, '.csv'))"`
	default:
		return nil
	}
	file := c.Path
	if !isPlainPath(file) {
		file = "FILE"
	}
	return errors.New("it is " + title + ", which cannot be read; convert it with: " +
		fmt.Sprintf(line, file, stem(path.Base(file))))
}

// isPlainPath is true of a path that is short, and means the same to a shell, to Python and to R.
func isPlainPath(file string) bool {
	const longest = 120
	const plain = "abcdefghijklmnopqrstuvwxyz0123456789 ._-/"
	return file != "-" && len(file) <= longest && strings.Trim(strings.ToLower(file), plain) == ""
}
