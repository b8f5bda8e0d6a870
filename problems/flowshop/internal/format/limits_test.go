package format_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/shop"
)

func matrix(rows, columns int, separator string) string {
	var text strings.Builder
	for row := range rows {
		for column := range columns {
			fmt.Fprint(&text, 1+(row*31+column*17)%97, separator)
		}
		text.WriteByte('\n')
	}
	return text.String()
}

func TestLimitsAreRefusedInLittleMemory(t *testing.T) {
	const size = 16 << 20
	flood := func(head, piece, tail string) []byte {
		return []byte(head + strings.Repeat(piece, size/len(piece)) + tail)
	}
	var bomb bytes.Buffer
	writer := zip.NewWriter(&bomb)
	_, err := writer.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: 129 << 20})
	must(t, err)
	must(t, writer.Close())
	for name, c := range map[string]struct {
		data    []byte
		refusal string
		copies  uint64 // of the file, that reading may allocate
	}{
		"file":          {data: make([]byte, 128<<20+1), refusal: "128 MiB"},
		"workbook":      {data: bomb.Bytes(), refusal: "128 MiB"},
		"one job over":  {data: []byte(matrix(10_001, 2, ",")), refusal: "10,000 jobs"},
		"one more":      {data: []byte(matrix(2, 501, ",")), refusal: "500 machines"},
		"rows":          {data: flood("", "1\n", ""), refusal: "10,000 jobs", copies: 1},
		"columns":       {data: flood("", "1,", ""), refusal: "500 machines"},
		"words":         {data: flood("", "1 ", ""), refusal: "500 machines"},
		"wide and tall": {data: []byte(matrix(900, 900, ",")), refusal: "500 machines", copies: 6},
		"false sizes":   {data: []byte("10000 500\n1 2 3\n4 5 6\n"), refusal: "ends too soon"},
		"false setups":  {data: []byte("9000 2\n" + matrix(9000, 2, " ") + "SSD\nM0\n0 1\n"), refusal: "ends too soon"},
		"long line":     {data: flood("3 2\n", "1 ", ""), refusal: "too many"},
		"JSON jobs":     {data: flood(`{"jobs":[`, `{"times":[1]},`, "{}]}"), refusal: "10,000 jobs", copies: 1},
		"JSON machines": {data: flood(`{"jobs":[{"times":[`, `1,`, "1]}]}"), refusal: "500 machines", copies: 1},
	} {
		t.Run(name, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := format.Read(framework.File{Data: c.data}, format.Options{})
			wantError(t, err, c.refusal)
			runtime.ReadMemStats(&after)
			if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 12<<20+c.copies*uint64(len(c.data)) {
				t.Errorf("allocated %d MiB", allocated>>20)
			}
		})
	}
}

func TestSizesAtTheLimitsAreRead(t *testing.T) {
	var long strings.Builder
	long.WriteString("job,machine,time\n")
	for job := range shop.MaxJobs {
		fmt.Fprintf(&long, "%d,Saw,1\n%[1]d,Drill,2\n", job)
	}
	for _, c := range []struct {
		text           string
		options        format.Options
		jobs, machines int
	}{
		{matrix(10_000, 2, ","), format.Options{}, 10_000, 2},
		{matrix(2, 500, ","), format.Options{}, 2, 500},
		{matrix(2, 10_000, ","), rowsAreMachines, 10_000, 2},
		{long.String(), format.Options{}, 10_000, 2},
	} {
		result, err := format.Read(framework.File{Data: []byte(c.text)}, c.options)
		must(t, err)
		if result.Shop.Jobs != c.jobs || result.Shop.Machines != c.machines {
			t.Errorf("got %s, want %d by %d", result.Notes[0], c.jobs, c.machines)
		}
	}
}

func BenchmarkLargest(b *testing.B) {
	for name, text := range map[string]string{
		"csv":    matrix(shop.MaxJobs, shop.MaxMachines, ","),
		"matrix": "10000 500\n" + matrix(shop.MaxMachines, shop.MaxJobs, " "),
	} {
		file := framework.File{Data: []byte(text)}
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, err := format.Read(file, format.Options{})
				must(b, err)
			}
		})
	}
}
