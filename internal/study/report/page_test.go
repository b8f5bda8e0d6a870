package report_test

import (
	"encoding/json"
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"regexp"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/mh/framework"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/report"
	"example.com/mh/internal/testenv"
)

// inspector frames the report, uses it, and writes down what it sees.
const inspector = `<!doctype html><pre id="seen"></pre><iframe src="report.html" width="1200" height="800" onload="inspect(this)"></iframe>
<script>
function inspect(frame) {
  const page = frame.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  const shown = selector => all(selector).filter(element => element.getBoundingClientRect().width > 0);
  const texts = elements => elements.map(element => element.textContent);
  const fits = () => page.documentElement.scrollWidth <= page.documentElement.clientWidth;
  const seen = {
    Verdict: page.querySelector("h1").textContent,
    Legend: texts(all(".legend li")),
    Figures: texts(shown("figure h2")),
    Charts: shown("svg").filter(svg => svg.getBoundingClientRect().height > 200 && svg.querySelector("path")).length,
    Labelled: texts(shown("svg text")).includes(page.querySelector(".legend li").textContent),
    Source: page.querySelector("details pre").textContent,
    Foreign: all("script, img, b, a, iframe").length + frame.contentWindow.performance.getEntriesByType("resource").length,
    Fits: fits(),
  };
  all(".tabs label").find(label => label.textContent == "50x5").click();
  seen.AfterClick = shown(".panel").map(panel => panel.id);
  frame.width = 380;
  seen.Fits &&= fits();
  document.getElementById("seen").textContent = JSON.stringify(seen);
}
</script>`

type seen struct {
	Verdict, Source             string
	Legend, Figures, AfterClick []string
	Charts, Foreign             int
	Labelled, Fits              bool
}

func TestPageInABrowser(t *testing.T) {
	const source = "# </pre><script>1</script>"
	names := []string{`<b>"it's" $x</b>`, "</svg><img src=x>"}
	all := results(names, 8, 3, func(run experiment.Run) float64 { return float64(100 + run.Configuration*(run.Instance+1)) })
	folder := &experiment.Folder{Dir: t.TempDir()}
	all.Instances[0].Name, all.Configurations[0].Source = "<a href=x>", folder.Keep("<b>.hcl", []byte(source))
	page, err := analyse(t, all, report.Options{}).HTML("</title><img src=y>", folder)
	if err != nil {
		t.Fatal(err)
	}
	want := seen{
		Verdict: fmt.Sprintf(`"%s" is significantly better than "%s".`, names[0], names[1]), Source: source, Legend: names,
		Figures:    []string{"Convergence", "Final values", "Time to target", "Friedman ranks", "Critical difference", "Confidence intervals"},
		AfterClick: []string{"panel2"},
		Charts:     6, Labelled: true, Fits: true,
	}
	if diff := cmp.Diff(want, browse(t, page)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func browse(t *testing.T, page []byte) (got seen) {
	t.Helper()
	chromium := testenv.Program(t, "chromium")
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		if _, err := w.Write(map[string][]byte{"/": []byte(inspector), "/report.html": page}[request.URL.Path]); err != nil {
			t.Error(err)
		}
	}))
	defer server.Close()
	arguments := []string{
		"--headless", "--disable-gpu", "--disable-background-networking", "--no-proxy-server",
		"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--user-data-dir=" + t.TempDir(), "--dump-dom", server.URL,
	}
	if os.Geteuid() == 0 {
		arguments = append(arguments, "--no-sandbox") // Chromium has no sandbox for root.
	}
	dom, err := exec.CommandContext(t.Context(), chromium, arguments...).Output()
	found := regexp.MustCompile(`<pre id="seen">(.+)</pre>`).FindSubmatch(dom)
	if err != nil || found == nil {
		t.Fatalf("chromium: %v\n%s", err, dom)
	}
	if err := json.Unmarshal([]byte(html.UnescapeString(string(found[1]))), &got); err != nil {
		t.Fatal(err)
	}
	return got
}

func TestPagesOfTenThousandRunsStaySmall(t *testing.T) {
	for _, shape := range [][3]int{{2, 1, 5000}, {8, 125, 10}, {1, 10_000, 1}, {100, 100, 1}} {
		random := framework.NewRand(1, "values")
		var names []string
		for i := range shape[0] {
			names = append(names, fmt.Sprint("configuration ", i))
		}
		all := results(names, shape[1], shape[2], func(experiment.Run) float64 { return float64(100 + 1000/(1+random.IntN(1000))) })
		for i := range all.Instances {
			all.Instances[i].Size = 1 + i%20
		}
		page, err := analyse(t, all, report.Options{}).HTML("title", &experiment.Folder{Dir: t.TempDir()})
		if err != nil || len(page) > 5e6 {
			t.Errorf("%s: %d bytes, %v", all.Design, len(page), err)
		}
		t.Logf("%s: %d bytes", all.Design, len(page))
	}
}
