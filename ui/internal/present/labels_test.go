package present

import (
	"strings"
	"testing"
)

func TestALabelKeepsItsFillAndSharesItWithNoneOfItsShape(t *testing.T) {
	var key LabelKey
	first := key.Colors(strings.Fields("a b a c d e f g h i"))
	if again := key.Colors([]string{"c", "b"}); again["b"] != first["b"] || again["c"] != first["c"] ||
		again["b"] == again["c"] {
		t.Errorf("the fills were %v and are now %v", first, again)
	}
	if met := key.Colors([]string{"a", "h"}); met["a"] == met["h"] {
		t.Error("the first and the eighth label look alike in one shape")
	}
}
