package language

import (
	"slices"
	"strconv"
	"strings"
)

// A path names a target by some of the blocks that lead to it; docs/swapping.md
// has the rules.
type path struct {
	// rooted says that the path starts with a dot, and so names every block from
	// the top.
	rooted bool
	words  []word
}

// A word is a role, the name of a slot, a component or a setting. With "#2" after it, its number is
// 2, and it names the second such block of a slot.
type word struct {
	text   string
	number int
}

// parsePath keeps the dot inside the name of a plugin's component.
func parsePath(text string, isComponent func(name string) bool) path {
	var p path
	text, p.rooted = strings.CutPrefix(text, ".")
	for part := range strings.SplitSeq(text, ".") {
		next := word{text: part}
		if name, digits, ok := strings.Cut(part, "#"); ok {
			if number, err := strconv.Atoi(digits); err == nil && number > 0 {
				next = word{name, number}
			}
		}
		if last := len(p.words) - 1; last >= 0 && isComponent(p.words[last].text+"."+next.text) {
			next.text, p.words = p.words[last].text+"."+next.text, p.words[:last]
		}
		p.words = append(p.words, next)
	}
	return p
}

func (p path) String() string {
	var text strings.Builder
	for k, w := range p.words {
		if k > 0 || p.rooted {
			text.WriteString(".")
		}
		text.WriteString(w.text)
		if w.number > 0 {
			text.WriteString("#" + strconv.Itoa(w.number))
		}
	}
	return text.String()
}

// A target is what a path can name: a block, an empty slot, or a setting.
type target struct {
	// parent is the block around it, or nil at the top.
	parent *target
	// slot is nil for a setting, and block for all but a block.
	slot  *slot
	block *block
	// name is the component or the setting, and role the key of the slot, each with the
	// target's number among those of its slot that share it.
	name, role word
}

// targets lists the blocks and empty slots in and below some slots.
func targets(parent *target, slots []*slot) (all []*target) {
	for _, s := range slots {
		if len(s.blocks) == 0 {
			all = append(all, &target{parent: parent, slot: s, role: word{string(s.Key()), 1}})
		}
		counts := map[string]int{}
		for k, b := range s.blocks {
			name := b.component.Name
			counts[name]++
			t := &target{parent: parent, slot: s, block: b, name: word{name, counts[name]}, role: word{string(s.Key()), k + 1}}
			all = append(append(all, t), targets(t, b.slots)...)
		}
	}
	return all
}

// settingsOf lists the parameters of some blocks.
func settingsOf(blocks []*target) (all []*target) {
	for _, t := range blocks {
		if t.block != nil {
			for _, param := range t.block.component.Params {
				all = append(all, &target{parent: t, name: word{param.Name, 1}})
			}
		}
	}
	return all
}

func (t *target) depth() int {
	if t == nil {
		return 0
	}
	return 1 + t.parent.depth()
}

func (t *target) isEmptySlot() bool { return t.slot != nil && t.block == nil }

// isCalled reports whether w names t. A plugin's component may go without the
// plugin's name.
func (t *target) isCalled(w word) bool {
	_, short, _ := strings.Cut(t.name.text, ".")
	return w.text != "" && slices.ContainsFunc([]word{t.role, t.name, {short, t.name.number}}, func(own word) bool {
		return w.text == own.text && (w.number == 0 || w.number == own.number)
	})
}

// fits reports whether the last word names t and the others name blocks around
// it, in order. It is exact if no block between those is skipped.
func (p path) fits(t *target) (fits, exact bool) {
	last := len(p.words) - 1
	if !t.isCalled(p.words[last]) {
		return false, false
	}
	exact = true
	for t = t.parent; t != nil && last > 0; t = t.parent {
		if t.isCalled(p.words[last-1]) {
			last--
		} else {
			exact = false
		}
	}
	return last == 0 && (!p.rooted || exact && t == nil), exact
}

// find returns the targets that fit best: an exact fit before one that skips
// blocks, and then a block before an empty slot.
func (p path) find(among []*target) []*target {
	var byRank [4][]*target
	for _, t := range among {
		fits, exact := p.fits(t)
		if !fits {
			continue
		}
		rank := 0
		if !exact {
			rank += 2
		}
		if t.isEmptySlot() {
			rank++
		}
		byRank[rank] = append(byRank[rank], t)
	}
	for _, found := range byRank {
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// shortestPath returns a path that names only t: t and as few of the blocks
// around it as will do, but at least one.
func (t *target) shortestPath(among []*target) path {
	var p path
	for step := t; step != nil; step = step.parent {
		p.words = slices.Insert(p.words, 0, step.word(step == t))
		if found := p.find(among); (step != t || t.parent == nil) && len(found) == 1 && found[0] == t {
			return p
		}
	}
	p.rooted = true
	return p
}

// word names t among its siblings. The end of a path goes by its role where that
// is enough, since the path then holds whatever is swapped in.
func (t *target) word(atEnd bool) word {
	switch {
	case t.slot == nil:
		return word{text: t.name.text}
	case t.block == nil, atEnd && len(t.slot.blocks) == 1:
		return word{text: t.role.text}
	case slices.ContainsFunc(t.slot.blocks, func(b *block) bool { return b != t.block && b.component.Name == t.name.text }):
		return t.name
	}
	return word{text: t.name.text}
}
