# Prints what an interactive zsh makes of the line $2 and a Tab, once it has read the script $1.
zmodload zsh/zpty
zpty shell 'TERM=xterm zsh -fi'
zpty -w shell "autoload -U compinit; compinit -uD; bindkey -e; source $1; print rea''dy"
zpty -r shell output '*ready*'
zpty -w shell "$2"$'\t'$'\C-a'"print -r -- be''gin "$'\C-e'" en''ded"
zpty -r shell output '*ended*'
print -r -- "${output##*begin}"
zpty -d shell
