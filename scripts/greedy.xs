# Local moves until none helps, with no search
default library; default dont_use

for file in $library { read-library $file --dont-use $dont_use }
fraig
repeat 10 { balance; resub; rewrite; refactor; xor-share }
if $library { techmap }
