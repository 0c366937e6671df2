package layout

// ChangeFactor is how many times its other weight an edge must have to be drawn
// as gained or lost, on screen and in exports.
const ChangeFactor = 1.25
