# Tries a Reed-Muller route and a multi-level one, and maps the smaller result.
default form mprm
default library cmos5

read-library $library
read $input
best-of {
  polarity-search --form $form; factor; xor-share
} {
  repeat 8 { resub; rewrite; refactor }
}
techmap
cec
stats
write $output
