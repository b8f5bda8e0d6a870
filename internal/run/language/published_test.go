package language_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/mh/internal/run/language"
)

func publishedBlock(settings string) string {
	return "plugin \"acme\" {\n" + settings + "\n}\nsearch \"descent\" {}\n"
}

func TestOnlyAGitURLIsASource(t *testing.T) {
	for url, valid := range map[string]bool{
		"https://example.org/a/b.git": true, "ssh://git@example.org:22/b": true, "git@example.org:a/b.git": true,
		"file:///with space/b": true, "/srv/b": true, "https://[::1]/b": true,
		"": false, "b": false, "../b": false, "--upload-pack=b": false, "ext::b": false, "fd::3": false, "other://example.org/b": false,
		"ssh://-b/c": false, "ssh://-a@example.org/b": false, "ssh://a@-b/c": false, "a@-b:c": false, "a@example.org:-b": false,
		"file:///a\nb": false, "https://a:secret@example.org/b": false,
	} {
		_, err := resolve(publishedBlock(fmt.Sprintf("source = %q", url)), language.Inputs{})
		if (err == nil) != valid {
			t.Errorf("%q: got %v, want valid = %t", url, err, valid)
		}
	}
}

func TestMistakesOfAPublishedPlugin(t *testing.T) {
	const source = "source = \"/a\"\n"
	for settings, want := range map[string]string{
		`version = "1.0"`:                  "this block has none",
		source + `version = 1.10`:          "must be in quotes",
		source + `version = "^1.0"`:        "must be a constraint",
		source + `version = "> 1,"`:        "must be a constraint",
		source + `command = ["b"]`:         "not both",
		source + `sha256 = "` + hash + `"`: "has no sha256",
	} {
		if _, err := resolve(publishedBlock(settings), language.Inputs{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", settings, err, want)
		}
	}
}

func TestASourceAndACommandReplaceEachOther(t *testing.T) {
	published := publishedBlock("source = \"/a\"\nversion = \"1.0\"")
	if got := mustResolve(t, published, language.Inputs{}, "plugin acme=b").Plugins[0]; got.Source+got.Version != "" || got.Command[0] != "b" {
		t.Errorf("with --plugin: %+v", got)
	}
	extending := source("extends = \"base\"\n" + published)
	extending.Base = &language.Source{Name: "base", Text: []byte(publishedBlock("command = [\"b\"]\nsha256 = \"" + hash + "\""))}
	plan, err := resolveSource(extending, language.Inputs{})
	if err != nil || plan.Plugins[0].Source != "/a" || plan.Plugins[0].Command != nil {
		t.Errorf("with extends: %+v, %v", plan, err)
	}
}

var hash = strings.Repeat("ab", 32)

func TestALockFileIsReadWholeOrRefused(t *testing.T) {
	lock := language.Lock{Plugin: "acme", Source: `/a "${b}"`, Tag: "v1.0.0", Commit: hash[:40], SHA256: hash}
	good, dir := string(language.FormatLocks([]language.Lock{lock})), t.TempDir()
	read := func(text string) ([]language.Lock, error) {
		if err := os.WriteFile(filepath.Join(dir, language.LockFile), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return language.ReadLocks(dir)
	}
	if got, err := read(good); err != nil || !slices.Equal(got, []language.Lock{lock}) {
		t.Errorf("got %+v, %v", got, err)
	}
	for text, want := range map[string]string{
		"":                        `"format" is required`,
		good[:len(good)-4]:        "mh.lock.hcl:",
		"format = 2\nnewer = 1\n": "has format 2",
		strings.Replace(good, hash[:40], "../../b", 1):            "malformed",
		strings.Replace(good, `"acme"`, `"../b"`, 1):              "malformed",
		strings.Replace(good, `"v1.0.0"`, "null", 1):              "mh.lock.hcl:",
		string(language.FormatLocks([]language.Lock{lock, lock})): "locked twice",
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
