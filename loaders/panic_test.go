package loaders_test

import (
	"strings"
	"testing"

	"chiaro/loaders"
)

// The progress of the last bytes is reported from one of the workers that parse rows.
func TestAPanicInAWorkerBecomesAnError(t *testing.T) {
	content := []byte("source,target\n" + strings.Repeat("ada,bo\n", 1_000_000))
	options := loaders.Options{Memory: map[string][]byte{"a.csv": content}}
	options.Progress = func(done, _ int64) {
		if done > int64(len(content))*9/10 {
			panic("broken")
		}
	}
	_, err := loaders.Read(t.Context(), []string{"a.csv"}, options)
	if err == nil || !strings.Contains(err.Error(), "the reader failed (broken)") {
		t.Errorf("the error is %v", err)
	}
}
