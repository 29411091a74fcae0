"""Print the lowest version of each dependency that settings.ini allows, as pins for pip."""

from configparser import ConfigParser

if __name__ == "__main__":
    settings = ConfigParser()
    settings.read("settings.ini", encoding="utf-8")
    print(*settings["DEFAULT"]["requirements"].replace(">=", "==").split())
