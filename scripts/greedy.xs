# Local moves until none helps, with no search
default library

fraig
repeat 10 { balance; resub; rewrite; refactor; xor-share }
if $library { techmap }
