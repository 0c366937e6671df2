package export

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/export/specimen"
	"chiaro/ui/internal/present"
)

// wantOnlyText checks that a page has none but the given elements, and returns the text of its cells and list items.
func wantOnlyText(t *testing.T, name, page, allowed string) (texts []string) {
	t.Helper()
	root, err := html.Parse(strings.NewReader(page))
	must(t, err)
	for node := range root.Descendants() {
		if node.Type == html.CommentNode ||
			node.Type == html.ElementNode && !slices.Contains(strings.Fields(allowed), node.Data) {
			t.Errorf("%s has the element %q", name, node.Data)
		}
		for _, attribute := range node.Attr {
			if attribute.Key == "src" || strings.HasPrefix(attribute.Key, "on") ||
				attribute.Key == "href" && !strings.Contains(page, ` id="`+attribute.Val[1:]+`"`) {
				t.Errorf("%s has %v", name, attribute)
			}
		}
		if node.Type == html.TextNode && node.NextSibling == nil && node.PrevSibling == nil {
			texts = append(texts, node.Parent.Data+" "+strings.TrimSpace(escape.Line(node.Data)))
		}
	}
	return texts
}

func wantNames(t *testing.T, texts []string) {
	t.Helper()
	for _, name := range specimen.Names {
		for _, element := range []string{"td ", "li "} {
			if !slices.Contains(texts, element+strings.TrimSpace(escape.Line(name))) {
				t.Errorf("no %sholds %q", element, name)
			}
		}
	}
}

const commonElements = "html head body h1 h2 p pre ul li table thead tbody tr th td "

func TestTheReportStandsAloneAndNamesStayText(t *testing.T) {
	for _, e := range examples(t) {
		page := e.as(t, "html")
		texts := wantOnlyText(t, e.name, page,
			commonElements+"meta title style main details summary div a figure svg desc rect path circle text")
		if figures := strings.Count(page, "<svg"); figures != len(present.All(&e.doc)) {
			t.Errorf("%s has %d figures", e.name, figures)
		}
		if e.name == "hostile" {
			wantNames(t, texts)
		}
	}
}

func TestNamesStayTextInGitHubsMarkdown(t *testing.T) {
	for _, e := range examples(t) {
		page := output(t, "cmark-gfm", "--unsafe", "-e", "table", "-e", "autolink", "-e", "strikethrough", "-e",
			"tasklist", e.file(t, "markdown"))
		if texts := wantOnlyText(t, e.name, string(page), commonElements+"code em strong"); e.name == "hostile" {
			wantNames(t, texts)
		}
	}
}

func TestXMLIsWellFormed(t *testing.T) {
	for _, e := range examples(t) {
		for _, format := range []string{"svg", "graphml", "gexf"} {
			decoder := xml.NewDecoder(strings.NewReader(e.as(t, format)))
			for {
				token, err := decoder.Token()
				if errors.Is(err, io.EOF) {
					break
				}
				must(t, err)
				if start, is := token.(xml.StartElement); is &&
					(start.Name.Local == "script" || start.Name.Local == "b") {
					t.Errorf("in %s as %s a name became an element", e.name, format)
				}
			}
		}
	}
}
