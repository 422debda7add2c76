package network

import (
	"cmp"
	"errors"
	"html"
	"slices"
	"strings"

	"polyplay/solver/internal/markup"
	"polyplay/solver/internal/text"
)

var (
	errCutShort    = errors.New("the file is cut short: it ends inside the graph")
	errSecondGraph = errors.New("a second graph follows; keep one in the file")
)

// element is a node or an edge, as far as it has been read.
type element struct{ id, label, name, source, target string }

func (b *builder) add(kind string, e element) error {
	if kind == "edge" {
		return b.join(e.source, e.target)
	}
	return b.declare(cmp.Or(e.id, e.label, e.name), cmp.Or(e.label, e.name))
}

// readGML reads keys, each with a word, a quotation or a list of more keys for its value.
func (b *builder) readGML(source string) error {
	var path []string
	var e element
	fields := map[string]*string{"id": &e.id, "label": &e.label, "name": &e.name, "source": &e.source,
		"target": &e.target}
	for rest, graphs := source, 0; ; {
		var key, value string
		var err error
		if key, rest = nextToken(rest); key != "]" {
			value, rest = nextToken(rest)
		}
		inGraph := len(path) > 0 && path[0] == "graph"
		inElement := inGraph && len(path) == 2 && (path[1] == "node" || path[1] == "edge")
		switch {
		case key == "" && len(path) == 0:
			return nil
		case key == "]" && len(path) > 0:
			if inElement {
				err, e = b.add(path[1], e), element{}
			}
			path = path[:len(path)-1]
		case value == "" && key != "]":
			err = errCutShort
		case !text.IsLetter(key[0]) && key[0] != '_' || value == "]":
			err = errors.New("expected a key and its value, but found " + text.Quote(key))
		case value == "[":
			if path = append(path, key); len(path) == 1 && key == "graph" {
				graphs++
			}
			if graphs > 1 {
				err = errSecondGraph
			} else if len(path) > maxDepth {
				err = errDepth
			}
		case inElement && fields[key] != nil:
			*fields[key] = html.UnescapeString(strings.Trim(value, `"`))
		case inElement && path[1] == "edge":
			b.weighted = true
		case inGraph && key == "directed":
			b.directed = value == "1"
		}
		if err != nil {
			return atOffset(source, len(source)-len(rest), err)
		}
	}
}

// nextToken returns a bracket, a word or a quotation with its quotes, after any comments.
func nextToken(s string) (token, rest string) {
	for s = strings.TrimLeft(s, " \t\r\n"); strings.HasPrefix(s, "#"); {
		s = strings.TrimLeft(s[text.LineLength(s):], " \t\r\n")
	}
	end := min(1, len(s))
	switch {
	case s == "" || s[0] == '[' || s[0] == ']':
	case s[0] == '"':
		if end = strings.IndexByte(s[1:], '"') + 2; end == 1 {
			return "", ""
		}
	default:
		for end < len(s) && s[end] > ' ' && s[end] != '[' && s[end] != ']' {
			end++
		}
	}
	return s[:end], s[end:]
}

// readXML reads GraphML and GEXF, which agree on the tags of nodes and edges.
func (b *builder) readXML(source string) error {
	var path []string
	// nodes holds the open nodes, since one may have a graph inside it. meanings says what GraphML's keys stand for.
	var nodes []element
	meanings, graphs := map[string]string{}, 0
	for tag := range markup.Tags(source) {
		var err error
		switch last := len(nodes) - 1; {
		case tag.Name == "":
			if last >= 0 && path[len(path)-1] == "label" {
				nodes[last].label = text.Head(nodes[last].label+tag.Text(), headBytes)
			}
			continue
		case tag.End && (len(path) == 0 || tag.Name != path[len(path)-1] && path[len(path)-1] != "label"):
			err = errors.New("this tag ends " + text.Quote(tag.Name) + ", which is not open")
		case tag.End:
			if path = path[:len(path)-1]; tag.Name == "node" && last >= 0 {
				err, nodes = b.add("node", nodes[last]), nodes[:last]
			}
		case len(path) == maxDepth:
			err = errDepth
		case tag.Name == "hyperedge":
			err = errors.New("a hyperedge joins many players, but an edge joins two")
		case tag.Name == "graph":
			if b.directed = tag.Attribute("edgedefault")+tag.Attribute("defaultedgetype") == "directed"; last < 0 {
				if graphs++; graphs > 1 {
					err = errSecondGraph
				}
			}
		case tag.Name == "key":
			meanings[tag.Attribute("id")] = strings.ToLower(tag.Attribute("attr.name"))
		case tag.Name == "node":
			nodes = append(nodes, element{id: tag.Attribute("id"), label: tag.Attribute("label")})
		case tag.Name == "edge":
			err = b.join(tag.Attribute("source"), tag.Attribute("target"))
			b.weighted = b.weighted || tag.Attribute("weight") != ""
		case slices.Contains(path, "edge"):
			b.weighted = true
		case last < 0:
		case tag.Name == "nodelabel" || tag.Name == "data" && meanings[tag.Attribute("key")] == "label":
			nodes[last].label, tag.Name = cmp.Or(nodes[last].label, text.Trim(tag.Text())), "label"
		case tag.Name == "data" && meanings[tag.Attribute("key")] == "name":
			nodes[last].name = tag.Text()
		}
		if err != nil {
			return atOffset(source, tag.Offset, err)
		}
		if !tag.End {
			path = append(path, tag.Name)
		}
	}
	if len(path) > 0 {
		return errCutShort
	}
	return nil
}
