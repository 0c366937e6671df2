package words

import "testing"

func TestOnlyASingleLabelHasATag(t *testing.T) {
	for label, want := range map[string]string{
		"Ada Marlow (17)": " (17)", "Ada": "", "Ada (3), Bo (4)": "", "Ada, Bo (4)": "", "p = 0.05 (19 shuffles)": "",
	} {
		if name, tag := CutTag(label); tag != want || name+tag != label {
			t.Errorf("%q is cut into %q and %q", label, name, tag)
		}
	}
}
