#!/bin/sh
# usage: man-page.sh PROGRAM
# Prints the man page. The commands and their options come from --help, so the two cannot drift apart.
set -eu
program=$1

cat <<END
.TH CUTLER 1 "" "$("$program" --version)" "User Commands"
END
cat <<'END'
.SH NAME
cutler \- generate C for one-loop QCD amplitudes
.SH SYNOPSIS
.B cutler
.I COMMAND
.RI [ ARGUMENT ]...
.br
.B cutler
.BR \-\-help " | " \-\-version
.SH DESCRIPTION
.B cutler
turns a Lua description of a scattering process into specialised C for its one-loop QCD amplitude, by numerical
unitarity.
It can evaluate that code at once, or write it out as a library that builds with a C compiler alone.
.PP
A description holds any number of colour-ordered helicity amplitudes, with all legs outgoing, and of processes, which
are summed over colours and helicities:
.PP
.EX
amplitude { name = "six", legs = "g+ g+ g\- g\- g\- g\-" }
process { name = "ttj", reaction = "g g > t t\(ti g" }
.EE
.PP
Every result has an estimate of its accuracy, and a status:
.BR ok ,
.B rescued
(met the target in higher precision),
.B unstable
(missed it all the same) or
.BR invalid .
Results go to standard output; progress and messages go to standard error.
.SH COMMANDS
END

for command in $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' | grep -vx help); do
    echo ".SS $command"
    "$program" "$command" --help | sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e 's/~/\\(ti/g' -e 's/\^/\\(ha/g' \
        -e "s/'/\\\\(aq/g" -e 's/^\./\\\&./' | awk '
        function verbatim(wanted) { if (wanted != in_verbatim) print wanted ? ".RS\n.EX" : ".EE\n.RE"; in_verbatim = wanted }
        NR == 1 { sub(/^usage: /, ""); print "\\fB" $0 "\\fR"; next }
        /^$/ { verbatim(0); blank = 1; next }
        /^  / && (in_options || blank) && match(substr($0, 3), /  +/) {
            print ".TP\n\\fB" substr($0, 3, RSTART - 1) "\\fR\n" substr($0, RSTART + RLENGTH + 2)
            in_options = 1; blank = 0; next
        }
        { if (blank) print ".PP"; blank = in_options = 0; verbatim(sub(/^  /, "")); print }
        END { verbatim(0) }'
done

cat <<'END'
.SH EXIT STATUS
.TP
0
Done.
.TP
1
Bad input, an invalid point, a refused order line, or a snapshot with other numbers.
.TP
2
Wrong usage.
.SH ENVIRONMENT
.TP
.B CUTLER_CACHE
The folder for compiled libraries; by default
.I $XDG_CACHE_HOME/cutler
or
.IR \(ti/.cache/cutler .
.TP
.B CC
The C compiler, with any flags; by default
.BR cc .
.TP
.B CUTLER_JOBS
How many cores to use.
.TP
.B CUTLER_PRECOMPILED
Another folder for the precompiled runtime.
.SH FILES
Under the prefix that cutler was installed in:
.TP
.I lib/cutler/precompiled/
The runtime, compiled for the machine and compiler of the installation.
.TP
.I share/cutler/processes/
The standard descriptions.
.TP
.I share/doc/cutler/
The manual: descriptions, conventions, the C interface, BLHA, accuracy and speed.
.SH COPYRIGHT
The program is under the GNU General Public License, version 3.
All that it writes is under the MIT licence.
END
