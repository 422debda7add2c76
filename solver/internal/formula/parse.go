package formula

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
)

// node is a number, a name, or an operator or function with its arguments.
type node struct {
	token
	number    float64
	arguments []*node
}

// parser reads one line by recursive descent:
//
//	line       = ["initial"] name "=" comparison
//	comparison = sum [("<" | "<=" | ">" | ">=" | "==" | "!=") sum]
//	sum        = product {("+" | "-") product}
//	product    = signed {("*" | "/" | "%") signed}
//	signed     = ("+" | "-") signed | operand ["^" signed]
//	operand    = number | name | name "(" comparison {"," comparison} ")" | "(" comparison ")"
type parser struct {
	line   int
	tokens []token
	// at is the index of the next token, and depth the number of open brackets.
	at, depth int
	// err is the first mistake. After it the parser sees only the end of the line, so every loop ends.
	err *Error
}

var comparisons = []string{"<", "<=", ">", ">=", "==", "!="}

func (p *parser) peek() token { return p.tokens[p.at] }

func (p *parser) next() token {
	t := p.peek()
	p.at = min(p.at+1, len(p.tokens)-1)
	return t
}

func (p *parser) sees(symbols ...string) bool { return slices.Contains(symbols, p.peek().text) }

func (p *parser) fail(at token, problem string) {
	if p.err == nil {
		p.err = &Error{Line: p.line, Column: at.column, Problem: problem}
	}
	p.at = len(p.tokens) - 1
}

// assignment reads the whole line.
func (p *parser) assignment() (l Line) {
	if p.peek().text == "initial" && p.tokens[1].kind == nameToken {
		l.initial = true
		p.next()
	}
	target := p.next()
	switch {
	case target.kind != nameToken:
		p.fail(target, "a line begins with the name that it sets, as in policy = …")
	case p.sees("+", "-", "*", "/") && p.tokens[p.at+1].text == "=":
		name, operator := text.Brief(target.text), p.peek().text
		p.fail(p.peek(), "there is no "+operator+"=; write "+name+" = "+name+" "+operator+" …")
	case p.sees("["):
		p.failAtNext()
	case !p.sees("="):
		p.fail(p.peek(), "expected = after "+text.Brief(target.text)+"; each line sets a name, as in policy = …")
	}
	p.next()
	l.Number, l.Target, l.column, l.value = p.line, target.text, target.column, p.comparison()
	if p.peek().kind != endToken {
		p.failAtNext()
	}
	return l
}

func (p *parser) comparison() *node {
	n := p.sum()
	if p.sees(comparisons...) {
		n = &node{token: p.next(), arguments: []*node{n, nil}}
		n.arguments[1] = p.sum()
	}
	if p.sees(comparisons...) {
		p.fail(p.peek(), "comparisons cannot be chained; multiply them, as in (a < b)*(b < c)")
	}
	return n
}

func (p *parser) sum() *node { return p.fromTheLeft(p.product, "+", "-") }

func (p *parser) product() *node { return p.fromTheLeft(p.signed, "*", "/", "%") }

func (p *parser) fromTheLeft(operand func() *node, operators ...string) *node {
	n := operand()
	for p.sees(operators...) {
		operator := p.next()
		n = &node{token: operator, arguments: []*node{n, operand()}}
	}
	return n
}

func (p *parser) signed() *node {
	if p.sees("+", "-") {
		// A sign is a factor of 1 or −1.
		sign := p.next()
		factor := &node{token: token{kind: numberToken}, number: 1}
		if sign.text == "-" {
			factor.number = -1
		}
		return &node{token: token{symbolToken, "*", sign.column}, arguments: []*node{factor, p.signed()}}
	}
	n := p.operand()
	if p.sees("^") {
		operator := p.next()
		n = &node{token: operator, arguments: []*node{n, p.signed()}}
	}
	return n
}

func (p *parser) operand() *node {
	n := &node{token: p.peek()}
	switch {
	case n.kind == numberToken:
		var err error
		n.number, err = strconv.ParseFloat(strings.ReplaceAll(p.next().text, "−", "-"), 64)
		if errors.Is(err, strconv.ErrRange) {
			p.fail(n.token, text.Brief(n.text)+" is too large a number")
		} else if err != nil {
			p.fail(n.token, text.Brief(n.text)+" is not a number")
		}
	case n.kind == nameToken:
		p.next()
		if p.sees("(") {
			p.call(n)
		}
	case p.sees("("):
		return p.bracketed(false)[0]
	case n.kind == endToken:
		p.fail(n.token, "the line ends where a value should follow")
	case p.sees("[", "]", "{", "}"):
		p.failAtNext()
	default:
		p.fail(n.token, "expected a number, a name or (, but found "+text.Quote(n.text))
	}
	return n
}

func (p *parser) call(n *node) {
	name := text.Brief(n.text)
	if !isFunction(n.text) {
		advice := "did you mean " + name + "*(…)?"
		switch nearest := text.Nearest(n.text, functionNames()); {
		case isReserved(n.text):
		case nearest != "":
			advice = "did you mean " + nearest + "(…), or " + name + "*(…)?"
		default:
			advice = "write " + name + "*(…) to multiply, or use " + text.OneOf(functionNames())
		}
		p.fail(n.token, name+" is not a function; "+advice)
	}
	n.arguments = p.bracketed(true)
	if _, ok := operations[signature{n.text, len(n.arguments)}]; !ok {
		p.fail(n.token, name+" takes "+argumentCounts(n.text)+", not "+strconv.Itoa(len(n.arguments)))
	}
}

// bracketed reads a value, or a list of them, in brackets.
func (p *parser) bracketed(list bool) []*node {
	open := p.next()
	if p.depth++; p.depth > limit.FormulaDepth {
		p.fail(open, "brackets nested deeper than the limit of "+strconv.Itoa(limit.FormulaDepth))
	}
	values := []*node{p.comparison()}
	for list && p.sees(",") {
		p.next()
		values = append(values, p.comparison())
	}
	if p.peek().kind == endToken {
		p.fail(open, "this ( is never closed")
	} else if !p.sees(")") {
		p.failAtNext()
	}
	p.next()
	p.depth--
	return values
}

// failAtNext refuses the next token, which follows a complete value.
func (p *parser) failAtNext() {
	last, found := text.Brief(p.tokens[p.at-1].text), p.peek()
	if last == ")" {
		last = "(…)"
	}
	meant := text.Brief(found.text)
	if p.sees("(") {
		meant = "(…)"
	}
	problem := "unexpected " + text.Quote(found.text)
	switch {
	case found.kind != symbolToken || p.sees("("):
		problem = "an operator is missing; did you mean " + last + "*" + meant + "?"
	case p.sees(")"):
		problem = "this ) closes nothing"
	case p.sees("[", "]", "{", "}"):
		problem += "; there are no indices, and only round brackets"
	case p.sees("="):
		problem += "; a line sets one name, and == compares"
	case p.sees(";"):
		problem += "; give each assignment a line of its own"
	case p.sees(","):
		problem += "; a decimal has a point, as in 0.5"
	}
	p.fail(found, problem)
}
