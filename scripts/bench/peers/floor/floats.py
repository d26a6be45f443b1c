from math import sin


def force(q, p):
    return -sin(q) - 0.1 * p


def main():
    q, p, h = 1.0, 0.0, 0.001
    for _ in range(12000):
        a1, b1 = p, force(q, p)
        a2 = p + h * b1 / 2
        b2 = force(q + h * a1 / 2, a2)
        a3 = p + h * b2 / 2
        b3 = force(q + h * a2 / 2, a3)
        a4 = p + h * b3
        b4 = force(q + h * a3, a4)
        q += h * (a1 + 2 * a2 + 2 * a3 + a4) / 6
        p += h * (b1 + 2 * b2 + 2 * b3 + b4) / 6
    print(round(10**7 * q), round(10**7 * p))


main()
