package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"stopline/internal/calc"
	"stopline/internal/family"
)

// plainer puts the complaints of package flag in the words of the help.
var plainer = strings.NewReplacer(
	"flag provided but not defined: -", "there is no option --",
	"flag needs an argument: -", "give a value after --",
	" for -", " for --")

func designCommand(args []string, stdout io.Writer) error {
	flags, texts := quietFlags(), map[string]string{}
	asJSON := flags.Bool("json", false, "")
	id := flags.String("family", family.Default().About().ID, "")
	addFields(flags, texts)
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(stdout, designUsage())
		return nil
	case err != nil:
		return usageError(plainer.Replace(err.Error()) + `. See "stopline design --help".`)
	case flags.NArg() > 0:
		return usageError(fmt.Sprintf(`%q belongs to no option. See "stopline design --help".`, flags.Arg(0)))
	}
	d, err := readDesign(*id, texts)
	if err != nil {
		return err
	}
	request, err := calc.Encode(calc.DesignRequest{Design: d, Complete: true})
	if err != nil {
		return err
	}
	reply := calc.Handle(request, nil)
	result, refused := calc.Decode[calc.Result](reply)
	switch {
	case refused != nil:
		return atOption(d, refused)
	case *asJSON:
		_, err = fmt.Fprintf(stdout, "%s\n", reply)
	default:
		_, err = fmt.Fprint(stdout, describe(result))
	}
	return err
}

// addFields makes an option of every field of every family, under its name in links. Their texts go into a map.
func addFields(flags *flag.FlagSet, texts map[string]string) {
	for _, f := range family.All() {
		for _, field := range (calc.Design{Family: f.About().ID}).Fields() {
			keep := func(text string) error {
				texts[field.Name] = text
				return nil
			}
			switch {
			case flags.Lookup(field.Name) != nil:
			case field.Kind == family.Flag:
				flags.BoolFunc(field.Name, "", keep)
			default:
				flags.Func(field.Name, "", keep)
			}
		}
	}
}

// readDesign reads the options as the page reads its inputs. Alpha and power start as they do there.
func readDesign(id string, texts map[string]string) (calc.Design, error) {
	f, err := family.Of(id)
	if err != nil {
		return calc.Design{}, err
	}
	d := calc.Design{Family: f.About().ID}
	d.Alpha, d.Power = family.Example().Alpha, family.Example().Power
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		field, ok := fieldOf(d, name)
		if !ok {
			return d, fmt.Errorf("the family %s has no option --%s. It belongs with --family %s", d.Family, name, familiesWith(name))
		}
		if err := d.Set(field, texts[name]); err != nil {
			return d, atOption(d, err)
		}
	}
	if texts[family.P0.Name] == "" || texts[family.P1.Name] == "" {
		return d, errors.New("give both response rates, as in: stopline design --p0 10% --p1 35%")
	}
	return d, nil
}

func fieldOf(d calc.Design, name string) (family.Field, bool) {
	fields := d.Fields()
	if i := slices.Index(family.Names(fields), name); i >= 0 {
		return fields[i], true
	}
	return family.Field{}, false
}

func familiesWith(option string) string {
	var ids []string
	for _, f := range family.All() {
		if _, has := fieldOf(calc.Design{Family: f.About().ID}, option); has {
			ids = append(ids, f.About().ID)
		}
	}
	return strings.Join(ids, " or ")
}

// atOption starts a refusal with the option that caused it.
func atOption(d calc.Design, err error) error {
	refused, ok := errors.AsType[*calc.Error](err)
	if !ok {
		return err
	}
	if _, isOption := fieldOf(d, refused.Field); isOption {
		return fmt.Errorf("--%s: %s", refused.Field, refused.Message)
	}
	return errors.New(refused.Message)
}
