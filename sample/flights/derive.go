//go:build ignore

// Derive makes the three tables of sample:flights. README.md says how to run it.
package main

import (
	"encoding/csv"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
)

type route [2]string

type flight struct {
	Date        time.Time `parquet:"date,timestamp(microsecond)"`
	Origin      string    `parquet:"origin"`
	Destination string    `parquet:"destination"`
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("give the data folder of the package vega-datasets")
	}
	folder := os.Args[1]

	flights, err := parquet.ReadFile[flight](filepath.Join(folder, "flights-3m.parquet"))
	check(err)
	early, late := map[route]float64{}, map[route]float64{}
	july := time.Date(2001, time.July, 1, 0, 0, 0, 0, time.UTC)
	for _, f := range flights {
		if f.Date.Before(july) {
			count(early, f.Origin, f.Destination, 1)
		}
	}
	for _, row := range read(filepath.Join(folder, "flights-airport.csv")) {
		n, err := strconv.ParseFloat(row[2], 64)
		check(err)
		count(late, row[0], row[1], n)
	}

	served := map[string]bool{}
	writeRoutes("2001.csv", early, 181, served)
	writeRoutes("2008.csv", late, 366, served)
	writeAirports(read(filepath.Join(folder, "airports.csv")), served)
}

func count(routes map[route]float64, from, to string, n float64) {
	if from != to {
		routes[route{min(from, to), max(from, to)}] += n
	}
}

// writeRoutes leaves out routes with less than one flight a week, which are
// mostly diversions.
func writeRoutes(name string, routes map[route]float64, days float64, served map[string]bool) {
	rows := [][]string{{"source", "target", "weight"}}
	for _, r := range slices.SortedFunc(maps.Keys(routes), func(a, b route) int { return slices.Compare(a[:], b[:]) }) {
		if weekly := routes[r] * 7 / days; weekly >= 1 {
			rows = append(rows, []string{r[0], r[1], strconv.FormatFloat(weekly, 'f', 0, 64)})
			served[r[0]], served[r[1]] = true, true
		}
	}
	write(name, rows)
}

// writeAirports labels an airport by its city, with its code where a city's
// name is not enough.
func writeAirports(airports [][]string, served map[string]bool) {
	airports = slices.DeleteFunc(airports, func(row []string) bool { return !served[row[0]] })
	inCity := map[string]int{}
	for _, row := range airports {
		inCity[row[2]]++
	}
	rows := [][]string{{"id", "label", "airport", "city", "state", "latitude", "longitude"}}
	for _, row := range airports {
		id := row[0]
		name := row[1]
		city := row[2]
		state := row[3]
		label := city
		if city == "NA" {
			label = strings.TrimSuffix(name, " Airport")
			city = ""
			state = ""
		} else if inCity[city] > 1 {
			label += " " + id
		}
		rows = append(rows, []string{id, label, name, city, state, degrees(row[5]), degrees(row[6])})
	}
	write("airports.csv", rows)
}

func degrees(text string) string {
	x, err := strconv.ParseFloat(text, 64)
	check(err)
	return strconv.FormatFloat(x, 'f', 3, 64)
}

func read(path string) [][]string {
	file, err := os.Open(path)
	check(err)
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	check(err)
	return rows[1:]
}

func write(name string, rows [][]string) {
	file, err := os.Create(name)
	check(err)
	check(csv.NewWriter(file).WriteAll(rows))
	check(file.Close())
	fmt.Println(name, len(rows)-1, "rows")
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
