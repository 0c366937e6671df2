package sample

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"
)

func init() {
	samples["lab"] = &Sample{
		Name:    "lab",
		Summary: "A synthetic field of marine research, 2016 to 2023, with a story for each miner",
		Notes: []string{
			"Synthetic data: every name and tie is invented. A row is a piece of joint work; " +
				"A is 2016 to 2019 and B is 2020 to 2023.",
			"Contrast: in 2020, " +
				"Ada Marlow and four close colleagues leave their partners in kelp for new ones in robots.",
			"Quasi-cliques: the twelve members of a polar survey nearly all work together until it ends in 2019.",
			"Communities: three groups, scattered over many cities, study corals by eDNA and spend long at sea.",
			"Formation: when a visitor works with a prof and the prof with a postdoc, " +
				"the visitor soon works with that postdoc.",
			"Dynamic: from March 2022, ten groups hand a field season from prof to postdoc to student, " +
				"tech and analyst in the same months.",
			"Episodes: after Ada Marlow's two circles come small teams that met for one season, in 2018 and in 2022.",
		},
		Files:   labFiles,
		Inputs:  []string{"work.csv"},
		Loading: map[string][]string{"nodes": {"people.csv"}, "split": {"2020-01-01"}},
		Opening: map[string]map[string][]string{
			"contrast":     {"seed": {"Ada Marlow"}},
			"quasicliques": {"min-size": {"6"}, "min-contrast": {"0.4"}},
			"communities":  {"seed": {"Noor Haddad", "Tomas Reyes"}},
			"formation":    {"label": {"role"}, "step": {"week"}, "support": {"0.03"}, "confidence": {"0.4"}},
			"dynamic":      {"label": {"role"}, "step": {"month"}, "length": {"5"}, "frequency": {"8"}},
			"episodes":     {"step": {"month"}},
		},
	}
}

// Days count from the first of January 2016.
const (
	labSplitDay = 4*365 + 1
	labDays     = 2 * labSplitDay
)

var labFirstDay = time.Date(2016, time.January, 1, 0, 0, 0, 0, time.UTC)

// lab is sample:lab in the making.
type lab struct {
	*rand.Rand
	people []labPerson
	work   []labWork
	// scripted pairs belong to a story, and chance leaves them alone.
	scripted map[[2]int]bool
}

// labWork is a piece of joint work of two people.
type labWork struct{ u, v, day int }

func labFiles() map[string][]byte {
	l := &lab{Rand: rand.New(rand.NewPCG(1, 2016)), scripted: map[[2]int]bool{}}
	l.hire()
	l.plantChangeOfPartners()
	l.plantSurvey()
	l.plantCoralGroups()
	l.plantVisits()
	l.plantFieldSeasons()
	l.addEverydayWork()
	return map[string][]byte{"work.csv": l.workTable(), "people.csv": l.peopleTable()}
}

func labPair(u, v int) [2]int { return [2]int{min(u, v), max(u, v)} }

// script adds a row to a story.
func (l *lab) script(u, v, day int) {
	l.scripted[labPair(u, v)] = true
	l.work = append(l.work, labWork{u, v, day})
}

// spread scripts rows evenly over the four years from day from.
func (l *lab) spread(u, v, rows, from int) {
	for i := range rows {
		l.script(u, v, from+(i*labSplitDay+l.IntN(labSplitDay))/rows)
	}
}

// addEverydayWork ties each group together in both periods, and a few people across groups.
func (l *lab) addEverydayWork() {
	for u := range labStaff {
		for v := u + 1; v < labStaff; v++ {
			chance := 0.003
			if u/labGroupSize == v/labGroupSize {
				chance = 0.42
			}
			if l.Float64() >= chance || l.scripted[labPair(u, v)] {
				continue
			}
			for _, from := range []int{0, labSplitDay} {
				l.spread(u, v, [...]int{0, 1, 1, 1, 1, 1, 1, 1, 2, 2}[l.IntN(10)], from)
			}
		}
	}
}

func (l *lab) workTable() []byte {
	slices.SortFunc(l.work, func(a, b labWork) int { return cmp.Or(a.day-b.day, a.u-b.u, a.v-b.v) })
	table := bytes.NewBufferString("source,target,date\n")
	for _, w := range l.work {
		fmt.Fprintf(table, "%s,%s,%s\n",
			l.people[w.u].name, l.people[w.v].name, labFirstDay.AddDate(0, 0, w.day).Format(time.DateOnly))
	}
	return table.Bytes()
}

func (l *lab) peopleTable() []byte {
	table := bytes.NewBufferString("id,role,topic,method,city,funder,sea_days\n")
	for _, p := range l.people {
		fmt.Fprintf(table, "%s,%s,%s,%s,%s,%s,%d\n", p.name, p.role, p.topic, p.method, p.city, p.funder, p.seaDays)
	}
	return table.Bytes()
}
