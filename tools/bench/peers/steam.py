"""iapws on the pairs of numbers in the files `first` and `second`."""
import numpy as np
from harness import run
from iapws import IAPWS97
from iapws.iapws97 import _PSat_T, _Region1, _Region2


def task(compute):
    def prepare():
        pairs = list(zip(np.fromfile("first").tolist(), np.fromfile("second").tolist()))
        return lambda: [compute(a, b) for a, b in pairs]

    return prepare


run(
    saturation=task(lambda t, _: _PSat_T(t)),
    forward=task(lambda t, p: IAPWS97(T=t, P=p).h),
    region1=task(lambda t, p: _Region1(t, p)["h"]),
    region2=task(lambda t, p: _Region2(t, p)["h"]),
    wet=task(lambda p, x: IAPWS97(P=p, x=x).h),
    enthalpy=task(lambda p, h: IAPWS97(P=p, h=h).T),
    entropy=task(lambda p, s: IAPWS97(P=p, s=s).T),
)
