//go:build unix && pictures

package stories

import (
	"testing"
	"time"
)

const (
	keystroke = 130 * time.Millisecond
	glance    = 1500 * time.Millisecond
	reading   = 3500 * time.Millisecond
)

// TestPicturesFilm writes the README's moving picture, from the program's own screens.
func TestPicturesFilm(t *testing.T) {
	s := newStory(t)
	var f film
	term := s.run("--demo").see(firstQuestion, "ctrl+c")
	f.add(term, glance)
	f.add(term.press("sales portal").see("> sales portal", "▸ Another"), glance)
	f.add(term.press(enter).see("be called?", "SALES_PORTAL_OAUTH"), glance)
	f.add(term.press(enter).see("keep a secret?"), glance)
	term.press(enter).see("What is the application's redirect URI")
	typed := "> "
	for _, piece := range []string{"https://", "portal", ".example", ".com", "/cb"} {
		typed += piece
		f.add(term.press(piece).see(typed), keystroke)
	}
	f.addPoster(term.press(paste("?tenant=7"), enter).see("ctrl+f", "✗"), reading)
	f.add(term.press(ctrlF).see("'https://portal.example.com/cb'"), glance)
	f.add(term.press(enter).see("Require PKCE?"), glance)
	term.press(enter).see("stay signed in").press(enter).see("How often").press(enter).see("Which roles can")
	f.add(term.press(down, enter).see("SYSADMIN").press("sysadmin", enter).see("('SYSADMIN')"), glance)
	term.press(enter).see("Continue with these roles").press(enter).see("Change any other setting?")
	f.add(term.press(enter).see(review, "esc back"), reading)
	f.add(term.press("r").see("Run this").press("y").see("Created", "Check a sign-in"), reading)
	f.add(term.press("v").see("Yes: DEMO_USER", "esc back"), reading)
	s.saveSVG("wizard", f.drawing())
}

// TestPictures writes the manual's pictures.
func TestPictures(t *testing.T) {
	s := newStory(t)
	term := s.run(with(portal, "--name", "sales_portal", "--enforce-pkce", "--blocked-roles", "sysadmin", "--demo")...).see(review, "esc back")
	term.picture("review")
	term.press("r").see("Run this").press("y").see("Created", "Check a sign-in").picture("hand-over")
	term.press("v").see("Yes: DEMO_USER").press("u", "admin_user", enter, enter).see("No: ADMIN_USER", "esc back").picture("verify")
}
