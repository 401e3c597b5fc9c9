#!/usr/bin/env bash
# Builds the Windows program on Linux, and tries it under wine. docs/testing.md tells what that shows and what it cannot.
#
# On Debian it needs: apt-get install gcc-mingw-w64-x86-64-win32 wine wine64 poppler-utils curl
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
for program in x86_64-w64-mingw32-gcc wine pdftotext curl script; do
  command -v $program >/dev/null || { echo "$program is needed: see the top of $0." >&2; exit 1; }
done
source scripts/toolchain.sh

target=x86_64-pc-windows-gnu
use_rust_for $target rust-src
# Unoptimised, since no speed is judged here.
flags=(--locked --target $target --config profile.dev.debug=false --config profile.dev.incremental=false)
if ! has_target $target; then
  # conda-forge has no standard library for this target, so it is built from its source.
  export RUSTC_BOOTSTRAP=1
  flags+=(-Zbuild-std=std,panic_abort --config 'profile.dev.panic="abort"')
fi
cargo build "${flags[@]}"

scratch=$(mktemp -d)
export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" LC_ALL=C.UTF-8
# This ends the programs of this prefix alone.
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$scratch"' EXIT
wineboot --init >/dev/null 2>&1
desk="$WINEPREFIX/drive_c/Рабочий стол/Гидравлика ґї"
mkdir -p "$desk/Показания"
cd "$desk"
cp "$built/$target/debug/hydrolab.exe" .
hydrolab() { wine hydrolab.exe --lang ru "$@" </dev/null; }
says() { pdftotext - - <"$1" | grep "$2" >/dev/null; }

# Rust takes its random numbers from a library that wine lacks before version 9.
if [ ! -e "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" ]; then
  x86_64-w64-mingw32-gcc -shared -o bcryptprimitives.dll -x c - -ladvapi32 <<'C'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T size) { return SystemFunction036(bytes, size); }
C
fi

cp "$root/samples/hydraulics/1.5.xlsx" "Показания/Первый опыт.xlsx"
cp "$root/samples/hydraulics/1.6.xlsx" "Показания/Второй.xlsx"
hydrolab report 'Показания\Первый опыт.xlsx' -o 'C:\Отчёты'
says "$WINEPREFIX/drive_c/Отчёты/Первый опыт.pdf" Рейнольдса
echo "ok: a report, with Cyrillic paths"

hydrolab report 'Показания\*.xlsx' -o Все
says "Все/Первый опыт.pdf" Рейнольдса
says Все/Второй.pdf Бернулли
echo "ok: a wildcard"

long=$(printf 'Очень длинное имя папки с отчётами %s/' 1 2 3 4 5 6 7 8)
hydrolab report 'Показания\Второй.xlsx' -o "${long//\//\\}конец"
says "${long}конец/Второй.pdf" Бернулли
echo "ok: a path of over ${#long} characters"

hydrolab keys hydraulics/1.8 --x 5 -o Ключи
key=(Ключи/*.pdf)
says "${key[0]}" Вариант
echo "ok: a key"

# Waits for a line with the server's address in a file, and prints the address.
address_in() {
  for _ in $(seq 120); do
    if grep -aoEm1 'http://127\.0\.0\.1:[0-9]+/' "$1" 2>/dev/null; then return; fi
    sleep 1
  done
  echo "no address in $1" >&2
  return 1
}

hydrolab serve --port 0 >"$scratch/serve.log" &
address=$(address_in "$scratch/serve.log")
curl --fail --silent --show-error --noproxy '*' -F "sheet=@Показания/Первый опыт.xlsx" -o Ответ.pdf "${address}api/report"
cmp Ответ.pdf "Все/Первый опыт.pdf"
echo "ok: a request to serve"

# A double click starts the program in a console of its own, with no arguments. This browser notes what it is to open.
printf '#!/bin/sh\necho "$1" >"%s"\n' "$scratch/opened" >"$scratch/browser"
chmod +x "$scratch/browser"
wine reg add 'HKCU\Software\Wine\WineBrowser' /v Browsers /d "$scratch/browser" /f >/dev/null
script --quiet --flush --command "wine hydrolab.exe" "$scratch/console.log" </dev/null >/dev/null &
address=$(address_in "$scratch/opened")
curl --fail --silent --show-error --noproxy '*' "$address" | grep '<title>hydrolab' >/dev/null
echo "ok: with no arguments, the page opens"
