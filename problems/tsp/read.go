package tsp

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/words"
)

// With these limits, no tour's length overflows.
const (
	maxCities     = 1_000_000
	maxCoordinate = 1e11
	maxDistance   = 1e12
)

var typeLine = regexp.MustCompile(`(^|[\r\n\x{feff}])\s*(TYPE\s*:\s*A?TSP\b|EDGE_WEIGHT_TYPE\s*:)`)

// recognise looks for a line of TSPLIB's header near the start.
func recognise(file framework.File) bool {
	return typeLine.Match(file.Data[:min(len(file.Data), 4096)])
}

// A parser reads one file: lines of KEYWORD : VALUE, and sections of numbers.
type parser struct {
	*words.Reader
	cities
	header   map[string]string
	warnings []string
}

func read(file framework.File) (*parser, error) {
	if file.Part != "" {
		return nil, fmt.Errorf("%s holds one instance; leave out #%s", file.Name, file.Part)
	}
	p := &parser{Reader: words.NewReader(file), header: map[string]string{}}
	for word := p.Word(); word != "" && word != "EOF"; word = p.Word() {
		if err := p.entry(word); err != nil {
			return nil, err
		}
	}
	if p.Word() != "" {
		p.warn("what follows EOF is ignored")
	}
	switch {
	case p.matrix == nil && p.header["EDGE_WEIGHT_TYPE"] == "EXPLICIT":
		return nil, p.Errorf("the file ends without an EDGE_WEIGHT_SECTION")
	case p.matrix == nil && p.points == nil:
		return nil, p.Errorf("the file ends without a NODE_COORD_SECTION")
	case !p.symmetric && p.header["TYPE"] == "TSP":
		p.warn("the TYPE is TSP, but the matrix is not symmetric; it is read as for ATSP")
	}
	return p, nil
}

func (p *parser) warn(format string, args ...any) {
	p.warnings = append(p.warnings, p.Errorf(format, args...).Error())
}

// entry reads the line of the header, or the section, that starts with a word.
func (p *parser) entry(word string) error {
	keyword, value, hasColon := strings.Cut(word, ":")
	if _, repeated := p.header[keyword]; repeated && keyword != "COMMENT" {
		return p.Errorf("%s comes a second time", text.Quote(keyword))
	}
	if strings.HasSuffix(keyword, "_SECTION") && value == "" {
		p.header[keyword] = ""
		return p.section(keyword)
	}
	value, colonFollows := strings.CutPrefix(strings.TrimSpace(value+" "+p.RestOfLine()), ":")
	if !hasColon && !colonFollows {
		return p.Errorf("expected KEYWORD : VALUE, a section or EOF, but found %s; if that belongs to a section, DIMENSION is too small", text.Quote(word))
	}
	value, _, _ = strings.Cut(text.Clean(value), " ") // A remark may follow.
	p.header[keyword] = value
	return p.setting(keyword, value)
}

func (p *parser) setting(keyword, value string) error {
	switch keyword {
	case "DIMENSION":
		count, err := strconv.Atoi(value)
		if err != nil || count < 1 || count > maxCities {
			return p.Errorf("DIMENSION is %s, but must be a whole number from 1 to %d", text.Quote(value), maxCities)
		}
		p.count = count
	case "TYPE":
		return p.oneOf(keyword, []string{"TSP", "ATSP"})
	case "EDGE_WEIGHT_TYPE":
		p.metric = metrics[value]
		return p.oneOf(keyword, append(slices.Sorted(maps.Keys(metrics)), "EXPLICIT"))
	case "EDGE_WEIGHT_FORMAT":
		return p.oneOf(keyword, append(slices.Sorted(maps.Keys(formats)), "FUNCTION"))
	case "NAME", "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE":
	default:
		p.warn("the keyword %s is ignored", text.Quote(keyword))
	}
	return nil
}

func (p *parser) oneOf(keyword string, choices []string) error {
	if value := p.header[keyword]; !slices.Contains(choices, value) {
		return p.Errorf("%s is %s, but must be one of %s", keyword, text.Quote(value), strings.Join(choices, ", "))
	}
	return nil
}
