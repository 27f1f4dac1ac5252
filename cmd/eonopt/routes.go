package main

import "github.com/urfave/cli/v2"

func routesCommand() *cli.Command {
	return &cli.Command{
		Name:      "routes",
		Usage:     "print what an exec: program reads: the instance with each demand's routes and widths",
		ArgsUsage: "INSTANCE",
		Description: "The routes are those of the scope, or under free routing the candidates.\n\n" + examples(
			"eonopt routes case.json",
			"eonopt routes case.json | python3 mine.py > plan.json",
		),
		Flags:  []cli.Flag{outputFlag()},
		Action: runRoutes,
	}
}

func runRoutes(c *cli.Context) error {
	in, err := loadInstance(c, 1)
	if err != nil {
		return err
	}
	listing, err := in.WithRoutes(c.Context)
	if err != nil {
		return err
	}
	return output(c, listing.Write)
}
