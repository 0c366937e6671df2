package sample

import "time"

// plantChangeOfPartners is the contrast story: a core that stays together
// while its partners change at the split.
func (l *lab) plantChangeOfPartners() {
	seats := func(group int, seats ...int) []int {
		for i := range seats {
			seats[i] = labSeat(group, seats[i])
		}
		return seats
	}
	core := seats(0, 0, 2, 3, 7, 8)
	kelp := seats(1, 2, 3, 7, 8)
	robots := seats(2, 2, 3, 7, 8, 9)
	l.people[core[0]].name = "Ada Marlow"
	for i, u := range core {
		for _, v := range core[:i] {
			rows := 7 + l.IntN(5)
			l.spread(u, v, rows, 0)
			l.spread(u, v, rows-1+l.IntN(3), labSplitDay)
		}
	}
	partner := func(partners []int, topic string, busy, quiet int) {
		for i, u := range partners {
			l.people[u].topic = topic
			for _, v := range append(partners[:i:i], core...) {
				l.spread(u, v, 5+l.IntN(9), busy)
				l.spread(u, v, l.IntN(5)/4, quiet)
			}
		}
	}
	partner(kelp, "kelp", 0, labSplitDay)
	partner(robots, "robots", labSplitDay, 0)
	// The first row fixes where weeks begin.
	l.script(core[0], core[1], 0)
}

// plantSurvey is the quasi-clique story: light ties, nearly all present in A and few in B.
func (l *lab) plantSurvey() {
	var crew []int
	for group := 2; group < labGroups; group++ {
		crew = append(crew, labSeat(group, []int{3, 10, 11}[group%3]))
	}
	for i, u := range crew {
		for k, v := range crew[:i] {
			if i != k+7 {
				l.spread(u, v, 1+l.IntN(2), 0)
			}
			if l.IntN(12) == 0 {
				l.spread(u, v, 1, labSplitDay)
			}
		}
	}
}

// plantCoralGroups is the communities story: three groups that are alike in
// what they study and how, and not in where they are.
func (l *lab) plantCoralGroups() {
	for _, group := range []int{5, 8, 11} {
		for seat := range labGroupSize {
			p := &l.people[labSeat(group, seat)]
			p.city, p.seaDays = l.pick(labCities), 88+l.IntN(16)
			// One in each group differs, as real people do.
			if seat != labAnalyst {
				p.topic = "corals"
			}
			if seat != labGroupSize-3 {
				p.method = "eDNA"
			}
		}
	}
	l.people[labSeat(5, labProf)].name, l.people[labSeat(5, labStudent)].name = "Noor Haddad", "Tomas Reyes"
}

// plantVisits is the formation story. A visitor meets a prof, who brings in a
// postdoc; most visitors then work with that postdoc. After that, some take on
// a student and a tech, and the others an analyst.
func (l *lab) plantVisits() {
	for group := range labGroups {
		visitor, week := labStaff+group, 8+group*29+l.IntN(10)
		host := (group + 3) % labGroups // the postdoc comes from elsewhere, so the tie is new
		prof := labSeat(group, labProf)
		postdoc := labSeat(host, labPostdoc)
		at := func(weeks int) int { return (week+weeks)*7 + l.IntN(7) }
		l.script(visitor, prof, at(0))
		l.script(prof, postdoc, at(1))
		if group%7 != 4 {
			l.script(visitor, postdoc, at(4))
		}
		if group%2 == 0 {
			l.script(visitor, labSeat(group, labStudent), at(6))
			l.script(visitor, labSeat(group, labTech), at(7))
		} else {
			l.script(visitor, labSeat(group, labAnalyst), at(6))
		}
	}
}

// plantFieldSeasons is the dynamic story. Nine groups have the season in 2018
// and ten in 2022, so that it weighs alike on both sides of the split.
func (l *lab) plantFieldSeasons() {
	relay := []struct {
		from, to int
		months   string
	}{
		{labProf, labPostdoc, "11001"},
		{labPostdoc, labStudent, "01100"},
		{labPostdoc, labTech, "01110"},
		{labStudent, labTech, "00110"},
		{labStudent, labAnalyst, "00011"},
	}
	for _, season := range []struct{ year, firstGroup, endGroup int }{{2018, 0, 9}, {2022, 4, labGroups}} {
		for group := season.firstGroup; group < season.endGroup; group++ {
			for _, tie := range relay {
				for i, state := range tie.months {
					if state == '1' {
						date := time.Date(season.year, time.March+time.Month(i), 1+l.IntN(28), 0, 0, 0, 0, time.UTC)
						l.script(labSeat(group, tie.from), labSeat(group, tie.to),
							int(date.Sub(labFirstDay).Hours())/24)
					}
				}
			}
		}
	}
}
