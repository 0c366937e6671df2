package sample

import "strings"

// The seats of a group. Person group*labGroupSize+seat sits on one; after all
// groups come the visitors, one for each group.
const (
	labProf = iota
	labPostdoc
	_
	_
	labTech
	labAnalyst
	labStudent

	labGroupSize = 12
	labGroups    = 14
	labStaff     = labGroups * labGroupSize
)

type labPerson struct {
	name, role, topic, method, city, funder string
	seaDays                                 int
}

var (
	labRoles = strings.Fields(
		"prof postdoc postdoc postdoc tech analyst student student student student student student")
	labTopics  = strings.Fields("kelp robots plankton whales currents sea-ice sharks seabirds sediments")
	labMethods = strings.Fields("acoustics imaging modelling tagging isotopes trawls satellites")
	labCities  = strings.Fields("Bergen Brest Cadiz Durban Goa Halifax Hobart Kiel Lima Naha Oban Perth Recife Split")
	labFunders = strings.Fields("state charity industry university navy")

	// The two lists have lengths without a common factor, so stepping through
	// both at once repeats no name.
	labFirstNames = strings.Fields(`
		Amir Bea Caleb Dara Elif Femi Greta Hugo Ines Jonas Kaia Leon Mina Nils Olga Pavel Quinn Rosa Sami Tara Uma
		Vera Wen Ximena Yuki Zara Arjun Bruno Cleo Dev Esme Farid Gus Hana Ivo Jia Kofi Lena Mateo Nia Omar Pia Ravi`)
	labLastNames = strings.Fields(`
		Abara Brandt Costa Dahl Eze Ferro Gallo Hale Imai Jansen Kaya Lund Mori Novak Okoro Pardo Quist Rao Sato
		Toma Ueda Vance Weiss Xu Yilmaz Zeller Amato Bakker Cruz Dube Engel Falk Gill Holm Iyer Joshi Kerr Lind Moss
		Nagy Ortiz Park Roth Silva Tran Varga Wolfe`)
)

func labSeat(group, seat int) int { return group*labGroupSize + seat }

func (l *lab) pick(words []string) string { return words[l.IntN(len(words))] }

// hire makes groups that share a city and little else.
func (l *lab) hire() {
	for u, turn := range l.Perm(len(labFirstNames) * len(labLastNames))[:labStaff+labGroups] {
		p := labPerson{
			name: labFirstNames[turn%len(labFirstNames)] + " " + labLastNames[turn%len(labLastNames)],
			role: "visitor", city: l.pick(labCities),
			topic: l.pick(labTopics), method: l.pick(labMethods), funder: l.pick(labFunders), seaDays: l.IntN(80),
		}
		if u < labStaff {
			p.role = labRoles[u%labGroupSize]
			p.city = labCities[u/labGroupSize]
		}
		l.people = append(l.people, p)
	}
}
