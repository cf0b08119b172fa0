# shellcheck shell=bash
# A Python with NumPy, SciPy, gRPC, ruff and mypy, from conda-forge unless PLATEAU_PYTHON names one that has them.
if [[ -z ${PLATEAU_PYTHON:-} ]]; then
  export PLATEAU_PYTHON=$PWD/target/python/bin/python
  [[ -x $PLATEAU_PYTHON ]] || micromamba create -q -y -p "$PWD/target/python" -c conda-forge \
    python=3.12 numpy scipy grpcio grpcio-tools types-protobuf 'ruff=0.16' 'mypy=1.20'
fi
