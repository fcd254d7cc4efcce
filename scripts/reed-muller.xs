# The best Reed-Muller form, factored and mapped; -D form=fprm for fixed polarity
default form mprm
default library; default dont_use

for file in $library { read-library $file --dont-use $dont_use }
polarity-search --whole --form $form
factor
repeat 4 { xor-share; resub; rewrite }
if $library { techmap }
