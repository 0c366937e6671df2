package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts this binary on PATH as chiaro.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"chiaro": func() { os.Exit(Main()) }})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"refuses": refuses, "field": field},
	})
}

func statusOfProcess(err error) int {
	if exit, is := errors.AsType[*exec.ExitError](err); is {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

// refuses STATUS TEXT ARG… wants that status, no output, and one line of error with TEXT in it.
func refuses(ts *testscript.TestScript, _ bool, args []string) {
	status := statusOfProcess(ts.Exec("chiaro", args[2:]...))
	message := ts.ReadFile("stderr")
	if strconv.Itoa(status) != args[0] || ts.ReadFile("stdout") != "" || strings.Count(message, "\n") != 1 ||
		!strings.Contains(message, args[1]) {
		ts.Fatalf("status %d and %q; want status %s and one line with %q", status, message, args[0], args[1])
	}
}

// field FILE PATH JSON compares the value at a path such as patterns.0.kind. A last step of length counts a list.
func field(ts *testscript.TestScript, _ bool, args []string) {
	value := json.RawMessage(ts.ReadFile(args[0]))
	for step := range strings.SplitSeq(args[1], ".") {
		var list []json.RawMessage
		var object map[string]json.RawMessage
		if json.Unmarshal(value, &list) != nil {
			ts.Check(json.Unmarshal(value, &object))
			value = object[step]
		} else if i, err := strconv.Atoi(step); err == nil && i < len(list) {
			value = list[i]
		} else {
			value = fmt.Append(nil, len(list))
		}
	}
	if compact, _ := json.Marshal(value); string(compact) != args[2] {
		ts.Fatalf("%s is %s, want %s", args[1], compact, args[2])
	}
}
