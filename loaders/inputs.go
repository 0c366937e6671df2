package loaders

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
)

// group is the files behind one input.
type group struct {
	path   string
	files  []edgeFile
	cohort bool
	layer  int // from 1, if it is one layer of an array
}

// edgeFile is a file of edges, with those beside it that name its numbered nodes and layers.
type edgeFile struct {
	path          string
	format        string // "" to detect it
	nodes, layers string
	pieces        []piece // if the path is a folder that is one table
	row           int     // of --subjects
}

// expand looks into folders.
func (r *reader) expand(inputs []string) (groups []group, remarks network.Remarks, err error) {
	for _, path := range inputs {
		if _, held := r.Memory[path]; held || path == "-" || !isFolder(path) {
			groups = append(groups, group{path: path, files: []edgeFile{withCompanions(path)}})
			continue
		}
		if pieces := tablePieces(path); pieces != nil {
			groups = append(groups, group{path: path, files: []edgeFile{{path: path, pieces: pieces}}})
			continue
		}
		files, skipped, err := r.filesIn(path)
		if err != nil {
			return nil, nil, inFile(path, err)
		}
		if len(skipped) > 0 {
			remarks.Note("Skipped %s in %s: %s.", words.Plural(len(skipped), "file"), shown(path), value.List(skipped))
		}
		for _, list := range subjectTables(files) {
			if r.Subjects == "" && len(inputs) == 1 {
				remarks.Suggest("subjects", list,
					"Skipped %s, which lists the subjects and is no graph; --subjects reads it.", shown(list))
			} else {
				remarks.Doubt("Skipped %s, which lists the subjects and is no graph.", shown(list))
			}
			files = slices.DeleteFunc(files, func(f edgeFile) bool { return f.path == list })
		}
		switch {
		case len(files) == 1:
			groups = append(groups, group{path: path, files: files})
		case r.pools(len(inputs)):
			groups = append(groups, group{path: path, files: files, cohort: true})
		case len(inputs) == 1:
			noteFolderAlone(path, len(files), &remarks)
			for _, f := range files {
				groups = append(groups, group{path: f.path, files: []edgeFile{f}})
			}
		case len(inputs) == 2:
			groups = append(groups, group{path: path, files: files, cohort: true})
		default:
			return nil, nil, inFile(path,
				errors.New("a folder of graphs cannot be one of three or more snapshots; give two folders, or files"))
		}
	}
	if len(inputs) > 2 && !r.pools(len(inputs)) {
		warnOfTwoPatterns(inputs, &remarks)
	}
	return groups, remarks, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// filesIn lists the graphs in a folder, and the names of the other files.
func (r *reader) filesIn(folder string) (files []edgeFile, skipped []string, err error) {
	in := func(name string) string { return filepath.Join(folder, name) }
	if exists(in("GraphData.csv")) { // the layout of the contrast subgraph paper's program
		return []edgeFile{{
			path: in("GraphData.csv"), format: "multiplex",
			nodes: ifExists(in("NodeName.csv")), layers: ifExists(in("GraphName.csv")),
		}}, nil, nil
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, nil, err
	}
	nodeTable, _ := os.Stat(r.Nodes)
	subjectTable, _ := os.Stat(r.Subjects)
	companions := map[string]bool{}
	for _, entry := range entries {
		info, err := os.Stat(in(entry.Name()))
		switch name := entry.Name(); {
		case name[0] == '.' || strings.HasPrefix(name, "~$") || err == nil && os.SameFile(info, nodeTable):
		case err == nil && os.SameFile(info, subjectTable):
		case err == nil && !info.Mode().IsRegular() || isProse(name):
			skipped = append(skipped, name)
		default:
			f := withCompanions(in(name))
			files = append(files, f)
			companions[f.nodes] = true
			companions[f.layers] = true
		}
	}
	files = slices.DeleteFunc(files, func(f edgeFile) bool { return companions[f.path] })
	if len(files) == 0 {
		return nil, nil, errors.New("the folder has no files of graphs; give a file, or the folder that holds them")
	}
	slices.SortFunc(files, func(a, b edgeFile) int { return value.CompareNatural(a.path, b.path) })
	return files, skipped, nil
}

// isProse is true of the files that accompany data.
func isProse(name string) bool {
	name = strings.ToLower(name)
	for _, prefix := range []string{"readme", "license", "licence", "meta.", "ent.", "thumbs.db", "desktop.ini"} {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return slices.Contains([]string{
		".md", ".pdf", ".html", ".png", ".jpg", ".svg", ".py", ".r", ".sh", ".ipynb",
	}, filepath.Ext(name))
}

// withCompanions finds the _nodes and _layers files of a multiplex network.
func withCompanions(path string) edgeFile {
	folder, name := filepath.Split(path)
	stem, _, found := strings.Cut(name, "_multiplex.")
	if !found {
		stem, _, found = strings.Cut(name, ".edges")
		if !found || !exists(folder+stem+"_layers.txt") {
			return edgeFile{path: path}
		}
	} else if !strings.Contains(name, ".edges") {
		return edgeFile{path: path}
	}
	return edgeFile{
		path: path, format: "multiplex",
		nodes: ifExists(folder + stem + "_nodes.txt"), layers: ifExists(folder + stem + "_layers.txt"),
	}
}

func ifExists(path string) string {
	if exists(path) {
		return path
	}
	return ""
}

// nameFromCompanions replaces the numbers of nodes and layers by their names.
func (r *reader) nameFromCompanions(p *part, f edgeFile) error {
	for _, path := range []string{f.nodes, f.layers} {
		if path == "" {
			continue
		}
		names, err := r.readNodes(path, table.NodeOptions{Known: value.IsDigits, Labelled: true})
		if err != nil {
			return inFile(path, err)
		}
		if path == f.nodes {
			p.net.Nodes = names.net.Nodes
			p.net.AdoptLabels()
		} else {
			names.Format = "layer names"
			p.net.RenameLayers(names.net.Nodes.LabelOf())
		}
		p.beside = append(p.beside, names.File)
	}
	return nil
}

// shortNames are the inputs' names without the folders and extensions, as far as that tells them apart.
func shortNames(groups []group) []string {
	for _, shorten := range []func(path string) string{
		func(path string) string { return stem(filepath.Base(path)) },
		filepath.Base,
		func(path string) string { return filepath.Base(filepath.Dir(path)) },
		func(path string) string { return path },
	} {
		names := make([]string, len(groups))
		seen := map[string]bool{}
		for i, g := range groups {
			names[i] = shorten(filepath.Clean(g.path))
			switch {
			case g.path == "-":
				names[i] = "stdin"
			case strings.HasPrefix(g.path, "/dev/fd/"), strings.HasPrefix(g.path, "/proc/self/fd/"):
				names[i] = fmt.Sprintf("input %d", i+1)
			}
			names[i] = withLayer(names[i], g.layer)
			seen[names[i]] = true
		}
		if len(seen) == len(groups) {
			return names
		}
	}
	names := make([]string, len(groups))
	for i, g := range groups {
		names[i] = fmt.Sprintf("%s (%d)", stem(filepath.Base(g.path)), i+1)
	}
	return names
}

func stem(name string) string {
	name = strings.TrimPrefix(name, "out.")
	for _, extension := range []string{".gz", ".zst", ".bz2", ".zip"} {
		name = strings.TrimSuffix(name, extension)
	}
	if extension := filepath.Ext(name); extension != name && !value.IsDigits(strings.TrimPrefix(extension, ".")) {
		return strings.TrimSuffix(name, extension)
	}
	return name
}
