package chart

// GapBoxes returns a box for each series, which lists as Y one method's gaps in
// percent. The caption says that they are on the given instances.
func GapBoxes(name string, gaps []Series, instances string) Chart {
	return Chart{
		Name: name, Kind: Boxes, X: "gap to the optimum, or else to the bound (%)", Series: gaps,
		Caption: "Distribution of the gaps on " + instances + ": median, quartiles and outliers.",
	}
}
