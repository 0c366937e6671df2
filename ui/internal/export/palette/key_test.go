package palette

import (
	"strings"
	"testing"
)

func TestALabelKeepsItsFillAndSharesItWithNoneOfItsShape(t *testing.T) {
	var key Key
	first := key.Fills(strings.Fields("a b a c d e f g h i"))
	if again := key.Fills([]string{"c", "b"}); again["b"] != first["b"] || again["c"] != first["c"] ||
		again["b"] == again["c"] {
		t.Errorf("the fills were %v and are now %v", first, again)
	}
	if met := key.Fills([]string{"a", "h"}); met["a"] == met["h"] {
		t.Error("the first and the eighth label look alike in one shape")
	}
}
