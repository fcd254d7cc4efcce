# The best Reed-Muller form, factored and mapped; -D form=fprm for fixed polarity
default form mprm
default library

polarity-search --whole --form $form
factor
repeat 4 { xor-share; resub; rewrite }
if $library { techmap }
