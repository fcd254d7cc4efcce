# Local moves until none helps, with no search
default library; default dont_use

if $library { read-library $library --dont-use $dont_use }
fraig
repeat 10 { balance; resub; rewrite; refactor; xor-share }
if $library { techmap }
