package solverfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var (
	cplexVariable = regexp.MustCompile(`<variable\b[^>]*?\bname="([^"]*)"[^>]*?\bvalue="([^"]*)"`)
	highsHeading  = regexp.MustCompile(`\AColumns\s+Index +Status +Lower +Upper +Primal.*\n`)
	objectiveLine = regexp.MustCompile(`(?i)objective value`)
)

// Words splits a file so that each variable's name is followed by its value.
// Sparse is set if the file leaves out zeros, and so may name no variable at all.
func Words(file string) (words []string, sparse bool, err error) {
	if strings.Contains(file, `"SolutionInfo"`) {
		words, err = gurobiJSON(file)
		return words, true, err
	}
	if heading := highsHeading.FindString(file); heading != "" {
		words, err = highsTable(file[len(heading):])
		return words, false, err
	}
	for _, match := range cplexVariable.FindAllStringSubmatch(file, -1) {
		words = append(words, match[1:]...)
	}
	if words != nil {
		return words, false, nil
	}
	words = strings.FieldsFunc(file, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`,;=:"*`, r) })
	return words, objectiveLine.MatchString(file), nil // as in the files of CBC and SCIP
}

func gurobiJSON(file string) (words []string, err error) {
	var solution struct {
		Vars []struct {
			VarName string
			X       json.Number // which may be in quotes
		}
	}
	if err := json.Unmarshal([]byte(file), &solution); err != nil {
		return nil, fmt.Errorf("it is not a whole JSON solution of Gurobi: %w", err)
	}
	for _, v := range solution.Vars {
		if v.VarName == "" {
			return nil, errors.New("its variables have no names; have Gurobi write it without tags, or as a .sol file")
		}
		words = append(words, v.VarName, v.X.String())
	}
	return words, nil
}

// highsTable reads the columns of the pretty style of HiGHS. A line has an
// index, perhaps a basis status, two bounds and the value, and ends with the name.
func highsTable(table string) (words []string, err error) {
	for row := range strings.Lines(table) {
		fields := strings.Fields(row)
		if len(fields) == 1 && fields[0] == "Rows" {
			return words, nil
		}
		if len(fields) < 5 {
			break
		}
		value := fields[3]
		if _, err := strconv.ParseFloat(fields[1], 64); err != nil {
			value = fields[4]
		}
		words = append(words, fields[len(fields)-1], value)
	}
	return nil, errors.New("its table of columns is cut short")
}
