package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/eonopt/eonopt/internal/cpsat"
	"github.com/eonopt/eonopt/internal/domain/testkit"
	"github.com/eonopt/eonopt/solver/highs"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"eonopt": main}) }

func TestScripts(t *testing.T) {
	library := testkit.Must(highs.Find(t.Context()))(t)
	cpsatLibrary := testkit.Must(cpsat.Find(t.Context()))(t)
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		UpdateScripts:       os.Getenv("EONOPT_TEST_UPDATE") != "",
		Setup: func(env *testscript.Env) error {
			if filepath.IsAbs(library.Path) {
				env.Setenv(highs.PathVariable, library.Path)
			}
			env.Setenv(cpsat.PathVariable, cpsatLibrary)
			env.Setenv(highs.NoInstallVariable, "1")
			env.Values["test"] = env.T()
			env.Setenv("EXAMPLES", filepath.Join(testkit.Root(), "examples"))
			env.Setenv("CASES", filepath.Join(testkit.Root(), "internal", "domain", "testkit", "testdata", "cases"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"fails": fails,
			"needs": func(ts *testscript.TestScript, _ bool, args []string) {
				testkit.Tool(ts.Value("test").(testing.TB), args[0])
			},
		},
	})
}

// fails runs "fails STATUS COMMAND...", and wants that exit status.
func fails(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want the exit status %s", err, args[0])
	}
}
