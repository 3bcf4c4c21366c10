// Command cmd builds the site into dist/ and its zip into .build/, and with -serve serves it.
// build.sh runs it.
package main

import (
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"stopline/internal/dev/site"
)

func main() {
	log.SetFlags(0)
	serving := flag.Bool("serve", false, "serve the site on loopback after building it")
	port := flag.String("port", "", "the port to serve on (default 8080, or a free one if that is taken)")
	host := flag.String("host", "", `add what a host needs to send Brotli: "netlify", or "brotli" for *.br files`)
	draft := flag.Bool("draft", false, "build quickly, with no compression and no zip")
	flag.Parse()

	root, err := site.Root()
	if err != nil {
		log.Fatal(err)
	}
	files, err := build(root, *host, *draft)
	if err == nil && *serving {
		err = serve(root, files, *port)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func build(root, host string, draft bool) (site.Files, error) {
	program, err := site.Compile(root)
	if err != nil {
		return nil, err
	}
	program.Draft = draft
	files, err := site.Assemble(root, program)
	if err != nil {
		return nil, err
	}
	sizes := files.Sizes()
	if files, err = forHost(root, host, files); err != nil {
		return nil, err
	}
	if err := files.Write(filepath.Join(root, "dist")); err != nil {
		return nil, err
	}
	if draft {
		fmt.Printf("A draft of Stopline %s is in dist/\n", program.Version)
		return files, nil
	}
	archive, err := files.Zip(sourceDate(root))
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(filepath.Join(root, ".build", "stopline-site.zip"), archive, 0o644); err != nil {
		return nil, err
	}
	mb := func(bytes int) string { return fmt.Sprintf("%.2f MB", float64(bytes)/1e6) }
	fmt.Println("Stopline", program.Version)
	fmt.Println("  dist/                    ", mb(sizes.FirstAnswer), "before a first answer,", mb(sizes.Offline), "in all")
	fmt.Println("  dist/stopline.html       ", mb(sizes.OneFile))
	fmt.Println("  .build/stopline-site.zip ", mb(len(archive)))
	return files, nil
}

func forHost(root, host string, files site.Files) (site.Files, error) {
	switch host {
	case "":
		return files, nil
	case "netlify":
		return files.ForNetlify()
	case "brotli":
		fmt.Println("Compressing with Brotli, which takes a few minutes for each new version")
		return files.WithBrotli(site.BrotliFolder(root))
	}
	return nil, fmt.Errorf("there is no host called %q", host)
}

// sourceDate is SOURCE_DATE_EPOCH, or else the date of the last commit, or else now.
func sourceDate(root string) time.Time {
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if epoch == "" {
		out, _ := exec.Command("git", "-C", root, "log", "-1", "--format=%ct").Output() // Git is optional.
		epoch = strings.TrimSpace(string(out))
	}
	if seconds, err := strconv.ParseInt(epoch, 10, 64); err == nil {
		return time.Unix(seconds, 0)
	}
	return time.Now()
}

func serve(root string, files site.Files, port string) error {
	rules, err := site.ReadRules(root)
	if err != nil {
		return err
	}
	ports := []string{port}
	if port == "" {
		ports = []string{"8080", "0"}
	}
	var listener net.Listener
	for _, port := range ports {
		if listener, err = net.Listen("tcp", "127.0.0.1:"+port); err == nil {
			fmt.Printf("Serving at http://%s/ (Ctrl+C stops)\n", listener.Addr())
			server := http.Server{Handler: files.Handler(rules), ReadHeaderTimeout: time.Minute}
			return server.Serve(listener)
		}
	}
	return err
}
